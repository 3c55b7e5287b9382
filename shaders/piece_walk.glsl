// Hands the pieces of a ray to an integrator, front to back: the twin of trace/piece_walk.h.

#include "partition.glsl"
#include "skipping.glsl"

// A stretch of a ray along which the field is one polynomial.
struct Piece {
    vec2 span;  // The ray's parameters at its two ends.
    vec2 part;  // The same, as fractions of the ray's segment in the cell.
    ivec3 cell;
    vec3 from;  // In the cell's own coordinates.
    vec3 to;
    float polynomial[degree + 1];  // The field minus `base`.
    // Whether the ray has passed over cells since the last piece. An envelope may also trim the ends of a cell's
    // segment, where it has no value of interest, and that does not count.
    bool followsSkip;
};

// The integrator defines this, and keeps its state in globals. It returns true to stop the walk in this piece's cell.
bool takePiece(Piece piece);

struct PieceWalk {
    CellWalk cells;
    bool hasSkipped;  // Since the last piece.
    int slot;         // Of the page that holds the cell in which the integrator stopped the walk.
};

const int walkEnded = 0;       // The ray has no more pieces.
const int walkStopped = 1;     // By the integrator.
const int walkUnfinished = 2;  // The walk is out of rounds, or at a page that is not on the device.

bool handOutPiece(inout PieceWalk walk, vec2 part, vec3 from, vec3 to) {
    vec2 span = spanInCell(walk.cells);
    bool followsSkip = walk.hasSkipped;
    walk.hasSkipped = false;
    return takePiece(Piece(mix(span.xx, span.yy, part), part, currentCell(walk.cells), from, to,
                           restrictToSegment(from, to), followsSkip));
}

bool walkPiecesInCell(inout PieceWalk walk, Candidate candidate) {
    enterCell(candidate.slot, currentCell(walk.cells) & pageMask);
    vec3 from;
    vec3 to;
    segment(walk.cells, from, to);
    float cut = candidate.part.x;
    vec3 pieceFrom = (1.0 - cut) * from + cut * to;
#if PLANE_COUNT > 0
    Cuts cuts = findCuts(from, to);
    bool isStopped;
    do {
        vec2 part = vec2(cut, min(nextCut(cuts, cut), candidate.part.y));
        cut = part.y;
        vec3 pieceTo = (1.0 - cut) * from + cut * to;
        isStopped = handOutPiece(walk, part, pieceFrom, pieceTo);
        pieceFrom = pieceTo;
    } while (!isStopped && cut < candidate.part.y);
    return isStopped;
#else
    return handOutPiece(walk, candidate.part, pieceFrom, (1.0 - candidate.part.y) * from + candidate.part.y * to);
#endif
}

bool mayGoOn(PieceWalk walk, int rounds, bool isFound, Candidate candidate) {
    return rounds > 0 && !isOver(walk.cells) && !(isFound && candidate.slot < 0);
}

// A round is one search for a candidate, and the pieces of that cell. Returns one of the three outcomes above.
int walkPieces(inout PieceWalk walk, inout int rounds) {
    // Pixels run in lockstep. Skipping has a tight loop of its own, so that they all reach a candidate before any of
    // them starts on the costly pieces.
    Candidate candidate;
    bool isFound = findCandidate(walk.cells, walk.hasSkipped, candidate);
    bool isStopped = false;
    if (mayGoOn(walk, rounds, isFound, candidate)) {
        do {
            --rounds;
            if (isFound) {
                isStopped = walkPiecesInCell(walk, candidate);
                if (isStopped) {
                    break;
                }
                leaveBox(walk.cells, walk.cells.cell);
            }
            isFound = findCandidate(walk.cells, walk.hasSkipped, candidate);
        } while (mayGoOn(walk, rounds, isFound, candidate));
    }
    walk.slot = candidate.slot;
    return isStopped ? walkStopped : isOver(walk.cells) ? walkEnded : walkUnfinished;
}

#if HAS_NORMAL_SOURCE
uniform float normalSourceShift;  // From this kernel's cells to those of the kernel that gives the normals.
uniform vec3 normalSourceLastCell;
#endif

// The gradient to shade with, at a point of the cell in which the walk was stopped.
vec3 shadingGradient(PieceWalk walk, vec3 point) {
    ivec3 cell = currentCell(walk.cells);
#if HAS_NORMAL_SOURCE
    vec3 shifted = point + normalSourceShift;
    ivec3 sourceCell = ivec3(clamp(vec3(cell) + floor(shifted), vec3(0.0), normalSourceLastCell));
    // The normal source's pages start one cell before this kernel's.
    normalSource_enterCell(walk.slot, sourceCell - (cell & ~pageMask) + 1);
    return normalSource_gradientAt(shifted + vec3(cell - sourceCell));
#else
    enterCell(walk.slot, cell & pageMask);
    return gradientAt(point);
#endif
}
