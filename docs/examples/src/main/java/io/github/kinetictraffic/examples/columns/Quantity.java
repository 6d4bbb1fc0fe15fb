package io.github.kinetictraffic.examples.columns;

import java.util.Locale;

/** What a column measures, and the words and symbols that people call it by. */
public enum Quantity {
    FLOW("q", "flow flowrate flux volume vol count counts debit intensity intensidad flujo fluss verkehrsstarke"),
    DENSITY("k rho ρ", "density dens concentration densite densidad densita dichte verkehrsdichte"),
    SPEED("v u", "speed velocity spd vel vitesse velocidad velocita geschwindigkeit"),
    OCCUPANCY("", "occupancy occ belegung ocupacion");

    private final String symbols;
    private final String words;

    Quantity(String symbols, String words) {
        this.symbols = " " + symbols + " ";
        this.words = " " + words + " ";
    }

    boolean hasWord(String token) {
        return words.contains(" " + token + " ");
    }

    boolean hasName(String token) {
        return hasWord(token) || symbols.contains(" " + token + " ");
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
