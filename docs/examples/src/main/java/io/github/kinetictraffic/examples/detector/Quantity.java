package io.github.kinetictraffic.examples.detector;

import java.util.List;
import java.util.Locale;

/** What a column measures, and the words and symbols that people call it by. */
enum Quantity {
    FLOW("q", "flow flowrate flux volume vol count counts debit intensity intensidad flujo fluss verkehrsstarke"),
    DENSITY("k rho ρ", "density dens concentration densite densidad densita dichte verkehrsdichte"),
    SPEED("v u", "speed velocity spd vel vitesse velocidad velocita geschwindigkeit"),
    OCCUPANCY("", "occupancy occ belegung ocupacion");

    final List<String> symbols;
    final List<String> words;

    Quantity(String symbols, String words) {
        this.symbols = List.of(symbols.split(" "));
        this.words = List.of(words.split(" "));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
