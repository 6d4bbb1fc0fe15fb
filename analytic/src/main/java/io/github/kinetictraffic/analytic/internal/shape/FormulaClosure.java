package io.github.kinetictraffic.analytic.internal.shape;

import org.jspecify.annotations.Nullable;

/** The closure of a {@link Formula} that needs no public type of its own. */
public class FormulaClosure extends ShapedClosure {
    private final Formula formula;

    /** Found on first need. Two threads may both find it, and get equal closures. */
    private @Nullable ShapedClosure quick;

    public FormulaClosure(Formula formula) {
        super(formula.maxDensity(), formula);
        this.formula = formula;
    }

    @Override
    public ShapedClosure quick() {
        ShapedClosure known = quick;
        if (known == null) {
            known = super.quick();
            quick = known;
        }
        return known;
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
