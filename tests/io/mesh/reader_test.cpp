#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/triangle_mesh.h"
#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Triangle n has the coordinates 12 n + 3 to 12 n + 11.
std::string binaryStl(int statedCount, int count, std::string_view title = "") {
    std::string bytes = fmt::format("{:80}", title) + ramp<std::uint32_t>(1, std::endian::little, statedCount);
    for (int triangle = 0; triangle < count; ++triangle) {
        bytes += ramp<float>(12, std::endian::little, 12 * triangle) + std::string(2, '\0');
    }
    return bytes;
}

const TriangleMesh& meshIn(const Contents& contents) {
    return std::get<TriangleMesh>(contents.data);
}

class MeshInput : public testing::Test {
protected:
    [[nodiscard]] Contents open(std::string_view name, std::string_view bytes) const {
        return contentsOf(folder.write(name, bytes));
    }

    TemporaryFolder folder;
};

TEST_F(MeshInput, InBinaryStlMayBePaddedOrUncounted) {
    const std::string padding(328, '\0');
    EXPECT_EQ(meshIn(open("a.stl", binaryStl(2, 2) + padding)).triangles.size(), 2);
    for (const std::string& end : {std::string(), padding}) {
        const Contents contents = open("a.stl", binaryStl(0, 2, "solid") + end);
        EXPECT_EQ(meshIn(contents).vertices.back(), glm::dvec3(21, 22, 23));
        EXPECT_THAT(contents.warnings, ElementsAre(HasSubstr("the 2 that follow")));
    }
    EXPECT_THAT(refusalOf(folder.write("a.stl", binaryStl(1, 2))), HasSubstr("its 1 triangles"));
    EXPECT_THAT(refusalOf(folder.write("a.stl", binaryStl(0, 3).substr(0, 200))), HasSubstr("its 0 triangles"));
}

TEST_F(MeshInput, InBinaryStlKeepsEveryTriangleOfALargeFile) {
    constexpr int count = 70'000;
    const Contents contents = open("a.stl", binaryStl(count, count));
    ASSERT_EQ(meshIn(contents).triangles.size(), count);
    EXPECT_EQ(meshIn(contents).vertices[meshIn(contents).triangles.back()[2]].z, 12 * count - 1);
}

TEST_F(MeshInput, InTextStlMayHaveColours) {
    const std::string facet =
        "facet normal 0 0 1\ncolor 1 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n";
    const Contents contents =
        open("a.stl", fmt::format("solid a\nCOLOR 0.5 0.5 0.5\n{0}color 0 0 1\n{0}endsolid\n", facet));
    EXPECT_EQ(meshIn(contents).triangles.size(), 2);
    EXPECT_THAT(contents.info.files, ElementsAre(folder / "a.stl"));
}

TEST_F(MeshInput, MarkedAsRasGetsAWarning) {
    EXPECT_THAT(open("a.stl", binaryStl(1, 1, "3D Slicer output. SPACE=RAS")).warnings, ElementsAre(HasSubstr("RAS")));
    const std::string obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    EXPECT_THAT(open("a.obj", "# SPACE=RAS\n" + obj).warnings, ElementsAre(HasSubstr("RAS")));
    EXPECT_THAT(open("a.obj", "# SPACE=LPS\n" + obj).warnings, ElementsAre());
    EXPECT_EQ(open("a.obj", "# SPACE=LPS\n" + obj).units.length, "mm");
    EXPECT_EQ(open("a.obj", obj).units.length, "");
}

}  // namespace
}  // namespace isocast::test
