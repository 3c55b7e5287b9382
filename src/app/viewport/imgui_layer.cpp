#include "app/viewport/imgui_layer.h"

#include <algorithm>
#include <array>
#include <utility>

#include <backends/imgui_impl_opengl3.h>
#include <imgui.h>
#include <imgui_internal.h>

#include "picture/drawing/canvas.h"

namespace isocast::app {
namespace {

void loadFont(float pixelRatio) {
    // Latin, Greek, punctuation and mathematical signs.
    static constexpr std::array<ImWchar, 9> ranges{0x20, 0x17F, 0x391, 0x3C9, 0x2010, 0x2030, 0x2190, 0x2265, 0};
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    ImGuiIO& io = ImGui::GetIO();
    io.Fonts->AddFontFromMemoryTTF(const_cast<char*>(labelFont().data()), static_cast<int>(labelFont().size()),
                                   overlayTextHeight * pixelRatio, &config, ranges.data());
    io.FontGlobalScale = 1 / pixelRatio;
}

void applyStyle() {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowRounding = style.FrameRounding = style.PopupRounding = 4;
    style.WindowBorderSize = 0;
    style.WindowMinSize = {1, 1};
    style.FramePadding = {8, 4};
    style.Colors[ImGuiCol_WindowBg] = {0.04F, 0.05F, 0.06F, 0.75F};
    style.Colors[ImGuiCol_PopupBg] = {0.11F, 0.12F, 0.15F, 0.98F};
    style.Colors[ImGuiCol_FrameBg] = style.Colors[ImGuiCol_Button] = {0.19F, 0.21F, 0.26F, 0.9F};
    style.Colors[ImGuiCol_FrameBgHovered] = style.Colors[ImGuiCol_ButtonHovered] = {0.26F, 0.30F, 0.38F, 1};
    style.Colors[ImGuiCol_TextDisabled] = {0.66F, 0.69F, 0.74F, 1};
}

}  // namespace

ImVec2 toImGui(QPointF point) {
    return {static_cast<float>(point.x()), static_cast<float>(point.y())};
}

ImGuiLayer::ImGuiLayer(double pixelRatio) : context_(ImGui::CreateContext()), pixelRatio_(pixelRatio) {
    ImGui::SetCurrentContext(context_);
    ImGui::GetIO().IniFilename = nullptr;
    loadFont(static_cast<float>(pixelRatio));
    applyStyle();
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

ImGuiLayer::~ImGuiLayer() {
    ImGui::SetCurrentContext(context_);
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext(context_);
}

bool ImGuiLayer::claims(QPointF point) const {
    return !context_->OpenPopupStack.empty() || std::ranges::any_of(context_->Windows, [&](const ImGuiWindow* window) {
        return window->Active && (window->Flags & ImGuiWindowFlags_NoMouseInputs) == 0 &&
               window->Rect().Contains(toImGui(point));
    });
}

bool ImGuiLayer::closePopup() {
    if (context_->OpenPopupStack.empty()) {
        return false;
    }
    ImGui::SetCurrentContext(context_);
    ImGui::ClosePopupToLevel(0, /*restore_focus_to_window_under_popup=*/false);
    framesToSettle_ = 2;
    return true;
}

void ImGuiLayer::moveMouse(QPointF point) {
    mouse_.position = point;
    framesToSettle_ = 2;
}

void ImGuiLayer::setButton(QPointF point, bool isDown) {
    // The pointer has to be over an item for a frame before a click on it counts.
    pending_.push_back({point, mouse_.isDown});
    pending_.push_back(mouse_ = {point, isDown});
    framesToSettle_ = 2;
}

void ImGuiLayer::scroll(double notches) {
    scrolled_ += notches;
    framesToSettle_ = 2;
}

bool ImGuiLayer::draw(QSize logicalSize, const std::function<void()>& build) {
    ImGui::SetCurrentContext(context_);
    ImGuiIO& io = ImGui::GetIO();
    const Mouse mouse = pending_.empty() ? mouse_ : pending_.front();
    io.MousePos = toImGui(mouse.position);
    io.MouseDown[0] = mouse.isDown;
    io.MouseWheel = static_cast<float>(std::exchange(scrolled_, 0));
    io.DisplaySize = toImGui(QPointF(logicalSize.width(), logicalSize.height()));
    io.DisplayFramebufferScale = toImGui({pixelRatio_, pixelRatio_});

    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();
    build();
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());

    if (!pending_.empty()) {
        pending_.pop_front();
        return true;
    }
    framesToSettle_ = std::max(framesToSettle_ - 1, 0);
    // A window that has just appeared is hidden for a frame, while it is measured.
    return framesToSettle_ > 0 || std::ranges::any_of(context_->Windows, [](const ImGuiWindow* window) {
               return window->Active && window->Appearing;
           });
}

}  // namespace isocast::app
