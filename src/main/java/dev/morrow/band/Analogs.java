package dev.morrow.band;

import java.util.Arrays;
import java.util.List;

/**
 * Past hours or days with their forecast errors, among which the most similar are looked up.
 *
 * @param traits per case, the numbers by which cases are alike
 * @param outcomes per case, one or more errors
 */
record Analogs(int traitCount, float[] traits, int outcomeCount, float[] outcomes) {
    static Analogs of(List<float[]> traits, List<float[]> outcomes) {
        return traits.isEmpty()
                ? new Analogs(1, new float[0], 1, new float[0])
                : new Analogs(traits.get(0).length, flat(traits), outcomes.get(0).length, flat(outcomes));
    }

    private static float[] flat(List<float[]> rows) {
        int width = rows.get(0).length;
        float[] flat = new float[rows.size() * width];
        for (int row = 0; row < rows.size(); row++) {
            System.arraycopy(rows.get(row), 0, flat, row * width, width);
        }
        return flat;
    }

    int size() {
        return traits.length / traitCount;
    }

    float outcome(int which, int index) {
        return outcomes[which * outcomeCount + index];
    }

    /** The given number of cases most like this one, in no order. */
    int[] nearest(float[] like, int count) {
        // Distance above index in one long, kept in a heap whose top is the farthest so far.
        long[] heap = new long[Math.min(count, size())];
        Arrays.fill(heap, Long.MAX_VALUE);
        for (int which = 0, size = size(); which < size; which++) {
            float distance = 0;
            for (int trait = 0; trait < like.length; trait++) {
                float gap = traits[which * traitCount + trait] - like[trait];
                distance += gap * gap;
            }
            long key = (long) Float.floatToRawIntBits(distance) << 32 | which;
            if (key < heap[0]) {
                replaceTop(heap, key);
            }
        }
        int[] found = new int[heap.length];
        Arrays.setAll(found, i -> (int) heap[i]);
        return found;
    }

    private static void replaceTop(long[] heap, long key) {
        int at = 0;
        for (int child = 1; child < heap.length; at = child, child = 2 * at + 1) {
            child += child + 1 < heap.length && heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= key) {
                break;
            }
            heap[at] = heap[child];
        }
        heap[at] = key;
    }
}
