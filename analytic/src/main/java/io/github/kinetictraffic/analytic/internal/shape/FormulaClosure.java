package io.github.kinetictraffic.analytic.internal.shape;

/** The closure of a {@link Formula} that needs no public type of its own. */
public class FormulaClosure extends ShapedClosure {
    private final Formula formula;

    public FormulaClosure(Formula formula) {
        super(formula.maxDensity(), formula);
        this.formula = formula;
    }

    @Override
    public double flux(double density) {
        return formula.flux(density);
    }

    @Override
    public double speed(double density) {
        return formula.speed(density);
    }

    @Override
    public double waveSpeed(double density) {
        return formula.waveSpeed(density);
    }
}
