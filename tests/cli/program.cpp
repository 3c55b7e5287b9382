#include "cli/program.h"

#include <cstdlib>
#include <cstring>

#include <fmt/format.h>
#include <png.h>
#include <sys/wait.h>

namespace isocast::test {

Program::Result Program::run(const std::string& arguments, const std::string& environment) const {
    const std::string command =
        fmt::format("cd '{}' && env -u DISPLAY -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM {} '{}' >stdout 2>stderr {}",
                    folder.path().string(), environment, ISOCAST_PROGRAM, arguments);
    const int status = std::system(command.c_str());  // NOLINT(bugprone-command-processor): the shell is meant.
    return {WEXITSTATUS(status), readFile(folder / "stdout"), readFile(folder / "stderr")};
}

std::string Program::succeed(const std::string& arguments) const {
    const Result result = run(arguments);
    EXPECT_EQ(result.status, 0) << result.err;
    return result.out;
}

Image Program::readPng(std::string_view name) const {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    EXPECT_NE(png_image_begin_read_from_file(&png, (folder / name).c_str()), 0) << png.message;
    png.format = PNG_FORMAT_RGBA;
    Image image(glm::ivec2(png.width, png.height));
    EXPECT_NE(png_image_finish_read(&png, nullptr, image.pixels().data(), 0, nullptr), 0) << png.message;
    return image;
}

std::vector<double> Program::readNpy(std::string_view name, const std::string& shape) const {
    const std::string bytes = readFile(folder / name);
    const std::size_t start = 10 + static_cast<unsigned char>(bytes.at(8));
    EXPECT_TRUE(bytes.starts_with("\x93NUMPY"));
    EXPECT_LT(bytes.find("{'descr': '<f8', 'fortran_order': False, 'shape': " + shape), start);
    std::vector<double> values((bytes.size() - start) / sizeof(double));
    std::memcpy(values.data(), &bytes.at(start), values.size() * sizeof(double));
    return values;
}

}  // namespace isocast::test
