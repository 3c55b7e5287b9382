// Where a segment passes from one piece of a cell into the next: the twin of nextCut in math/partition.h.

#if PLANE_COUNT > 0

// nextCut for three planes, from which the segment's ends lie at these signed distances.
float nextCutOfThree(vec3 from, vec3 to, float after, float end) {
    // For a plane that the segment does not meet, this lies outside (0, 1) or is no number.
    vec3 cuts = from / (from - to);
    [[unroll]] for (int i = 0; i < 3; ++i) {
        end = cuts[i] > after && cuts[i] < end ? cuts[i] : end;
    }
    return end;
}

// The first cut after a parameter, or else `end`. The cuts are worked out anew each time: holding them from piece to
// piece costs more in registers than it saves.
float nextCut(vec3 from, vec3 to, float after, float end) {
    vec3 p = from - 0.5;
    vec3 q = to - 0.5;
    end = nextCutOfThree(p + p.yzx, q + q.yzx, after, end);
    end = nextCutOfThree(p - p.yzx, q - q.yzx, after, end);
    return planeCount == 9 ? nextCutOfThree(p, q, after, end) : end;
}

#endif
