package io.github.kinetictraffic.core;

import java.util.Random;

/** A kernel with random spreads and entries, beside the plain matrix that they add up to. */
final class RandomKernel {

    final double[][] matrix;
    final AccelerationKernel kernel;

    private RandomKernel(double[][] matrix, AccelerationKernel kernel) {
        this.matrix = matrix;
        this.kernel = kernel;
    }

    static RandomKernel of(Random random, int cells) {
        VelocityGrid grid = VelocityGrid.of(0.1 + 100 * random.nextDouble(), cells);
        AccelerationKernel.Builder builder = AccelerationKernel.builder(grid);
        double[][] matrix = new double[cells][cells];
        int reach = 0;
        for (int from = 0; from < cells; from++) {
            double rest = 1;
            if (from < cells - 1 && random.nextInt(4) > 0) {
                reach = Math.min(cells - 1, Math.max(reach, from + 1) + random.nextInt(3));
                double spread = random.nextDouble();
                builder.spread(from, reach, spread);
                for (int to = from + 1; to <= reach; to++) {
                    matrix[to][from] = spread * grid.width(to) / (grid.upperEdge(reach) - grid.upperEdge(from));
                }
                rest -= spread;
            }
            int parts = 1 + random.nextInt(4);
            for (int part = 0; part < parts; part++) {
                int to = random.nextInt(from, cells);
                builder.add(from, to, rest / parts);
                matrix[to][from] += rest / parts;
            }
        }
        return new RandomKernel(matrix, builder.build());
    }
}
