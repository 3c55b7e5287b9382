#pragma once

#include "app/common/settings.h"

class QMenu;

namespace isocast::app {

/// Applies the remembered theme to the application, and offers the others.
void fillThemeMenu(QMenu& menu, Settings& settings);

}  // namespace isocast::app
