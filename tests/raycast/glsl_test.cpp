#include <gtest/gtest.h>

#include "raycast/gl/driver/context.h"
#include "raycast/gl/driver/program.h"
#include "raycast/gl/glsl/global_names.h"
#include "raycast/gl/glsl/unroll.h"
#include "support/devices.h"

namespace isocast::test {
namespace {

TEST(Program, RefusesToDrawWithAUniformUnset) {
    const auto context = bestGpu().makeContext(nullptr);
    const gl::Program program(
        {"#version 410 core\nvoid main() { gl_Position = vec4(0.0); }",
         "#version 410 core\nuniform vec3 tint; out vec3 colour; void main() { colour = tint; }"});
    EXPECT_THROW(program.use(), std::logic_error);
}

TEST(GlobalNames, ArePrefixedWhereverTheyStand) {
    EXPECT_EQ(gl::prefixGlobalNames("const int n = 2;// n\nstruct S { int a; };\nfloat[n] f(S s) { int m = n; }", "p_"),
              "const int p_n = 2;\nstruct p_S { int a; };\nfloat[p_n] p_f(p_S s) { int m = p_n; }");
}

TEST(Unrolling, WritesOutNestedLoopsWithDependentBounds) {
    std::string text = gl::unrollLoops(
        "const int n = 2 * 2 - 1;\n"
        "[[unroll]] for (int x = 1; x < n; ++x) {\n"
        "    [[unroll]] for (int j = x - 1; j >= 0; --j) {\n"
        "        f(x, j, v.x, xj);\n"
        "    }\n"
        "}\n");
    std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\n'; });
    EXPECT_EQ(text, "constintn=2*2-1;{{f(1,0,v.x,xj);}}{{f(2,1,v.x,xj);}{f(2,0,v.x,xj);}}");
    EXPECT_THROW((void)gl::unrollLoops("[[unroll]] for (int i = 0; i < unknown; ++i) {\n}\n"), std::logic_error);
}

}  // namespace
}  // namespace isocast::test
