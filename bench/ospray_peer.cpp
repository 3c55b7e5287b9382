// Prints the median milliseconds that OSPRay takes for a frame of a trilinear isosurface. bench/ospray.py runs it.
// usage: ospray-peer BYTES.raw NX NY NZ ISOVALUE SIDE FRAMES EYE_X EYE_Y EYE_Z [PICTURE.ppm]
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <numbers>
#include <string>
#include <vector>

#include <ospray/ospray.h>
#include <ospray/ospray_util.h>

namespace {

using Vector = std::array<float, 3>;

template <typename Object>
Object committed(Object object) {
    ospCommit(object);
    return object;
}

/// The samples must outlive it.
OSPInstance makeIsosurface(const std::vector<char>& samples, std::array<int, 3> size, float isovalue) {
    OSPVolume volume = ospNewVolume("structuredRegular");
    ospSetObject(volume, "data", ospNewSharedData3D(samples.data(), OSP_UCHAR, size[0], size[1], size[2]));
    ospSetUInt(volume, "filter", OSP_VOLUME_FILTER_LINEAR);
    OSPGeometry surface = ospNewGeometry("isosurface");
    ospSetObject(surface, "volume", committed(volume));
    ospSetFloat(surface, "isovalue", isovalue);
    OSPGeometricModel model = ospNewGeometricModel(committed(surface));
    ospSetUInt(model, "material", 0);
    OSPGroup group = ospNewGroup();
    ospSetObjectAsData(group, "geometry", OSP_GEOMETRIC_MODEL, committed(model));
    return committed(ospNewInstance(committed(group)));
}

OSPWorld makeWorld(OSPInstance instance, Vector towardLight) {
    OSPLight light = ospNewLight("distant");
    ospSetVec3f(light, "direction", -towardLight[0], -towardLight[1], -towardLight[2]);
    ospSetFloat(light, "intensity", 3);
    OSPWorld world = ospNewWorld();
    ospSetObjectAsData(world, "instance", OSP_INSTANCE, instance);
    ospSetObjectAsData(world, "light", OSP_LIGHT, committed(light));
    return committed(world);
}

/// One ray through each pixel's centre, with no shadows and no occlusion.
OSPRenderer makeRenderer() {
    OSPRenderer renderer = ospNewRenderer("scivis");
    ospSetObjectAsData(renderer, "material", OSP_MATERIAL, committed(ospNewMaterial("obj")));
    ospSetUInt(renderer, "pixelFilter", OSP_PIXELFILTER_POINT);
    return committed(renderer);
}

void orbit(OSPCamera camera, Vector target, Vector towardEye, int degrees) {
    const float angle = static_cast<float>(degrees) * std::numbers::pi_v<float> / 180;
    const float x = std::cos(angle) * towardEye[0] - std::sin(angle) * towardEye[1];
    const float y = std::sin(angle) * towardEye[0] + std::cos(angle) * towardEye[1];
    ospSetVec3f(camera, "position", target[0] + x, target[1] + y, target[2] + towardEye[2]);
    ospSetVec3f(camera, "direction", -x, -y, -towardEye[2]);
    ospSetVec3f(camera, "up", 0, 0, 1);
    ospSetFloat(camera, "fovy", 30);
    ospCommit(camera);
}

void writePicture(const std::string& file, OSPFrameBuffer frame, int side) {
    const auto* pixels = static_cast<const std::array<char, 4>*>(ospMapFrameBuffer(frame, OSP_FB_COLOR));
    std::ofstream out(file, std::ios::binary);
    out << "P6\n" << side << ' ' << side << "\n255\n";
    for (int row = side; row-- > 0;) {
        std::for_each_n(pixels + row * side, side, [&](const auto& pixel) { out.write(pixel.data(), 3); });
    }
    ospUnmapFrameBuffer(pixels, frame);
}

[[noreturn]] void fail(const std::string& message) {
    std::cerr << "ospray-peer: " << message << '\n';
    std::exit(EXIT_FAILURE);
}

}  // namespace

int main(int count, char** words) {
    const std::vector<std::string> arguments(words + 1, words + count);
    if (arguments.size() < 10) {
        fail("too few arguments");
    }
    std::array<int, 3> size{};
    Vector target{};
    Vector towardEye{};
    for (int axis = 0; axis < 3; ++axis) {
        size[axis] = std::stoi(arguments[1 + axis]);
        target[axis] = static_cast<float>(size[axis] - 1) / 2;
        towardEye[axis] = std::stof(arguments[7 + axis]) - target[axis];
    }
    const float isovalue = std::stof(arguments[4]);
    const int side = std::stoi(arguments[5]);
    const int frames = std::stoi(arguments[6]);

    std::vector<char> samples(std::size_t{1} * size[0] * size[1] * size[2]);
    if (!std::ifstream(arguments[0], std::ios::binary).read(samples.data(), std::ssize(samples))) {
        fail("cannot read " + arguments[0]);
    }
    if (ospInit(nullptr, nullptr) != OSP_NO_ERROR) {
        fail("OSPRay does not start");
    }
    ospDeviceSetErrorCallback(ospGetCurrentDevice(), [](void*, OSPError, const char* text) { fail(text); }, nullptr);

    OSPWorld world = makeWorld(makeIsosurface(samples, size, isovalue), towardEye);
    OSPRenderer renderer = makeRenderer();
    OSPCamera camera = ospNewCamera("perspective");
    OSPFrameBuffer frame = ospNewFrameBuffer(side, side, OSP_FB_SRGBA, OSP_FB_COLOR);
    const auto timeFrame = [&](int degrees) {
        const auto started = std::chrono::steady_clock::now();
        orbit(camera, target, towardEye, degrees);
        ospRenderFrameBlocking(frame, renderer, camera, world);
        return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started).count();
    };
    timeFrame(0);  // The first frame pays for the preparation.
    std::vector<double> times;
    for (int degrees = 1; degrees <= frames; ++degrees) {
        times.push_back(timeFrame(degrees));
    }
    std::ranges::sort(times);
    std::cout << times[times.size() / 2] << '\n';
    if (arguments.size() > 10) {
        writePicture(arguments[10], frame, side);
    }
}
