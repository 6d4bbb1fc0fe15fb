name: Checks

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        include:
          - { java: 17, command: .ci/run }
          # The runner comes with Gradle.
          - { java: 17, command: .ci/hosts --all, packages: python3-jpype python3-numpy }
          - { java: 25, command: mvn --batch-mode verify javadoc:aggregate }
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - if: matrix.packages
        run: sudo apt-get update && sudo apt-get install --yes ${{ matrix.packages }}
      - run: ${{ matrix.command }}
