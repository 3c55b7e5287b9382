#pragma once

#include <optional>

#include "app/panels/scene_form.h"

namespace isocast::app {

/// The grey window, the shading, and what is marked in the picture.
class LookForm : public SceneForm {
public:
    /// `hounsfield` follows the open data, and is set if that could be a CT scan.
    LookForm(Document& document, const std::optional<ValueScale>& hounsfield, QWidget* parent);

private:
    void addWindowRows();
    void addWindowPresets(const std::optional<ValueScale>& hounsfield);
    void addShadingRows();
    void addPictureRows();
};

}  // namespace isocast::app
