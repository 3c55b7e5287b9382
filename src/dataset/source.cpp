#include "dataset/source.h"

#include "dataset/open_dataset.h"

namespace isocast {

bool Source::serves(Input input) const {
    input.frame = input_.frame;
    return input == input_;
}

Dataset Source::frame(int index, Progress& progress) {
    Input input = input_;
    input.frame = index;
    return openDataset(input, progress);
}

}  // namespace isocast
