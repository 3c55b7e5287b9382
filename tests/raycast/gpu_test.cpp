#include "raycast/gpu.h"

#include <gmock/gmock.h>

#include "raycast/gl/device.h"

namespace isocast::test {
namespace {

constexpr std::size_t gibibyte = std::size_t{1} << 30U;

TEST(Gpus, AreToldApartByNameAndMemory) {
    using enum Gpu::Kind;
    for (const auto& [name, bytes, kind] :
         {std::tuple("llvmpipe (LLVM 15.0.6, 256 bits)", 16 * gibibyte, Software),
          {"zink Vulkan 1.4(llvmpipe (LLVM 21.1.0, 256 bits) (MESA_LLVMPIPE))", 16 * gibibyte, Software},
          {"Mesa Intel(R) Xe Graphics (TGL GT2)", 16 * gibibyte, Integrated},
          {"Mesa Intel(R) Arc(tm) Graphics (MTL)", 0, Integrated},
          {"Mesa Intel(R) Arc(tm) A770 Graphics (DG2)", 16 * gibibyte, Discrete},
          {"AMD Radeon Graphics (renoir, LLVM 15.0.6, DRM 3.49)", gibibyte / 2, Integrated},
          {"AMD Radeon RX 6800 XT (navi21, LLVM 15.0.6, DRM 3.49)", 16 * gibibyte, Discrete},
          {"NVIDIA GeForce MX150/PCIe/SSE2", 2 * gibibyte, Discrete}}) {
        EXPECT_EQ(kindOfGpu(name, bytes), kind) << name;
    }
}

TEST(Gpus, AreRankedAndFoundByNumberOrName) {
    std::vector<Gpu> gpus{{.name = "llvmpipe 15"},
                          {.name = "Intel Xe", .kind = Gpu::Kind::Integrated},
                          {.name = "RTX 3060 Ti", .kind = Gpu::Kind::Discrete},
                          {.name = "RTX 3060", .kind = Gpu::Kind::Discrete}};
    rankGpus(gpus);
    for (const auto& [wanted, found] : {std::pair("0", "RTX 3060 Ti"),
                                        {"2", "Intel Xe"},
                                        {"3", "llvmpipe 15"},
                                        {"RTX 3060", "RTX 3060"},
                                        {"3060", "RTX 3060 Ti"},
                                        {"INTEL", "Intel Xe"},
                                        {"6", ""},
                                        {"-1", ""},
                                        {"radeon", ""}}) {
        const Gpu* gpu = findGpu(gpus, wanted);
        EXPECT_EQ(gpu != nullptr ? gpu->name : "", found) << wanted;
    }
}

TEST(Gpus, ThatShareTheSystemsMemoryAreNotHeldToTheirAllowance) {
    EXPECT_EQ(gl::defaultBudget({.kind = Gpu::Kind::Integrated, .freeBytes = gibibyte / 4}, 30 * gibibyte),
              4 * gibibyte);
    EXPECT_EQ(gl::defaultBudget({.kind = Gpu::Kind::Discrete, .freeBytes = 2 * gibibyte}, 30 * gibibyte), gibibyte);
    EXPECT_EQ(gl::defaultBudget({.kind = Gpu::Kind::Discrete}, 6 * gibibyte), 3 * gibibyte);
}

}  // namespace

}  // namespace isocast::test
