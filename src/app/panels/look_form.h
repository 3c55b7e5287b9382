#pragma once

#include <optional>

#include "app/common/settings.h"
#include "app/panels/scene_form.h"
#include "scene/options/request.h"

namespace isocast::app {

/// Turns on the marks that the user last left ticked.
void addRememberedMarks(const Settings& settings, bool areOnByDefault, SceneRequest& request);

/// The grey window, the shading, and what is marked in the picture.
class LookForm : public SceneForm {
public:
    /// `hounsfield` follows the open data, and is set if that could be a CT scan.
    LookForm(Document& document, Settings& settings, const std::optional<ValueScale>& hounsfield, QWidget* parent);

private:
    void addWindowRows();
    void addWindowPresets(const std::optional<ValueScale>& hounsfield);
    void addShadingRows();
    void addPictureRows(Settings& settings);
};

}  // namespace isocast::app
