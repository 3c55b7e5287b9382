#include "io/vtk/contents.h"

#include <utility>

#include <fmt/format.h>

#include "core/error.h"
#include "io/common/checks.h"
#include "io/vtk/values.h"

namespace isocast::vtk {
namespace {

/// A line that is a keyword or a name, and its arguments.
class Statement {
public:
    explicit Statement(std::string line) : line_(std::move(line)) {}

    [[nodiscard]] std::size_t size() const { return words(line_).size(); }
    [[nodiscard]] std::string word(std::size_t index) const {
        if (index >= size()) {
            refuse();
        }
        return std::string(words(line_)[index]);
    }
    [[nodiscard]] std::string keyword(std::size_t index = 0) const { return toLower(word(index)); }
    [[nodiscard]] std::string arguments() const { return line_.substr(word(0).size()); }

    template <typename Count>
    [[nodiscard]] Count count(std::size_t index) const {
        const std::optional<Count> number = parseNumber<Count>(word(index));
        if (!number || std::cmp_less(*number, 0)) {
            refuse();
        }
        return *number;
    }

    [[noreturn]] void refuse() const {
        throw Error(
            fmt::format("it has {} where a keyword and its arguments belong; check the line and the counts before it, "
                        "or export it again",
                        quote(line_)));
    }

private:
    std::string line_;
};

class Walker {
public:
    Walker(const std::filesystem::path& file, Progress& progress) : lines_(file), progress_(progress) {}

    Contents walk() && {
        readPreamble();
        progress_.begin("Finding the arrays", lines_.file().remaining());
        while (const std::optional<Statement> statement = next()) {
            take(*statement);
        }
        return std::move(contents_);
    }

private:
    std::optional<Statement> next() {
        std::optional<std::string> line = lines_.nextFilled();
        while (line && toLower(*line) == "metadata") {
            skipMetadata();
            line = lines_.nextFilled();
        }
        return line ? std::optional(Statement(*line)) : std::nullopt;
    }

    /// An empty line ends it, but a component without a name has one too.
    void skipMetadata() {
        for (auto line = lines_.next(); line && !line->empty(); line = lines_.next()) {
            int names = toLower(*line) == "component_names" ? lastComponents_ : 0;
            while (names > 0 && lines_.next()) {
                --names;
            }
        }
    }

    Statement required() {
        const std::optional<Statement> statement = next();
        if (!statement) {
            throw Error(damaged("it is cut short within a header"));
        }
        return *statement;
    }

    void readPreamble() {
        std::optional<std::string> version = lines_.next();
        while (version && version->empty()) {
            version = lines_.next();
        }
        if (!hasMagic(version.value_or(""))) {
            throw Error("it does not begin with \"# vtk DataFile\"; save it in VTK's legacy format");
        }
        static_cast<void>(lines_.next());  // The title.
        const Statement encoding = required();
        contents_.isBinary = encoding.keyword() == "binary";
        if (!contents_.isBinary && encoding.keyword() != "ascii") {
            encoding.refuse();
        }
        const Statement dataset = required();
        if (const std::size_t kind = dataset.keyword() == "dataset" ? 1 : 0;
            dataset.keyword(kind) != "structured_points") {
            throw Error(
                fmt::format("its dataset is {}, and only STRUCTURED_POINTS is a volume; resample it to an image",
                            quote(dataset.word(kind))));
        }
    }

    void take(const Statement& statement) {
        static const std::map<std::string_view, int> fixedComponents{
            {"vectors", 3},    {"normals", 3},      {"tensors", 9},   {"tensors6", 6},
            {"global_ids", 1}, {"pedigree_ids", 1}, {"edge_flags", 1}};
        const std::string keyword = statement.keyword();
        if (keyword == "dimensions" || keyword == "extent" || keyword == "origin" || keyword == "direction") {
            contents_.geometry.add(keyword, statement.arguments());
        } else if (keyword == "spacing" || keyword == "aspect_ratio") {
            contents_.geometry.add("spacing", statement.arguments());
        } else if (keyword == "point_data" || keyword == "cell_data") {
            isOnCells_ = keyword == "cell_data";
            tuples_ = statement.count<std::uint64_t>(1);
        } else if (keyword == "scalars") {
            skipTableName();
            takeArray({.name = statement.word(1),
                       .components = statement.size() > 3 ? statement.count<int>(3) : 1,
                       .tuples = tuples_,
                       .isScalars = true},
                      statement.keyword(2));
        } else if (keyword == "color_scalars") {
            takeArray({.name = statement.word(1),
                       .components = statement.count<int>(2),
                       .tuples = tuples_,
                       .isScalars = true,
                       .isColour = true},
                      contents_.isBinary ? "unsigned_char" : "float");
        } else if (fixedComponents.contains(keyword)) {
            takeArray({.name = statement.word(1), .components = fixedComponents.at(keyword), .tuples = tuples_},
                      statement.keyword(2));
        } else if (keyword == "texture_coordinates") {
            takeArray({.name = statement.word(1), .components = statement.count<int>(2), .tuples = tuples_},
                      statement.keyword(3));
        } else if (keyword == "lookup_table") {
            skipValues(lines_, contents_.isBinary, "unsigned_char",
                       checkedProduct(statement.count<std::uint64_t>(2), 4), progress_);
        } else if (keyword == "field") {
            takeField(statement.count<int>(2));
        } else {
            statement.refuse();
        }
    }

    /// SCALARS is followed by "LOOKUP_TABLE name", which some writers leave out.
    void skipTableName() {
        if (toLower(trim(lines_.file().peek(256))).starts_with("lookup_table")) {
            required();
        }
    }

    void takeField(int arrays) {
        for (int index = 0; index < arrays; ++index) {
            if (const Statement array = required(); array.keyword() != "null_array") {
                takeArray(
                    {.name = array.word(0), .components = array.count<int>(1), .tuples = array.count<std::uint64_t>(2)},
                    array.keyword(3));
            }
        }
    }

    void takeArray(Array array, std::string_view typeName) {
        array.offset = lines_.position();
        array.isOnCells = isOnCells_;
        lastComponents_ = array.components;
        const std::uint64_t values = checkedProduct(array.tuples, array.components);
        skipValues(lines_, contents_.isBinary, typeName, values, progress_);
        // A field may also hold notes on the whole dataset, such as its time.
        if (const std::optional<SampleType> type = sampleTypeOf(typeName);
            type && values > 0 && array.tuples == tuples_) {
            array.type = *type;
            contents_.arrays.push_back(std::move(array));
        }
    }

    HeaderLines lines_;
    Progress& progress_;
    Contents contents_;
    std::uint64_t tuples_ = 0;  ///< Of the POINT_DATA or CELL_DATA that is being read.
    bool isOnCells_ = false;
    int lastComponents_ = 0;  ///< Of the array that METADATA would describe.
};

}  // namespace

bool hasMagic(std::string_view start) {
    return HeaderFields::canonical(withoutByteOrderMark(start)).starts_with("#vtkdatafile");
}

Contents readContents(const std::filesystem::path& file, Progress& progress) {
    return Walker(file, progress).walk();
}

}  // namespace isocast::vtk
