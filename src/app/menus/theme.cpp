#include "app/menus/theme.h"

#include <QActionGroup>
#include <QApplication>
#include <QMenu>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>
#include <array>

#include "app/common/icons.h"

namespace isocast::app {
namespace {

struct Theme {
    const char* name;
    const char* title;
    QRgb window;
    QRgb button;
    QRgb base;
    QRgb text;
    QRgb faintText;
    QRgb accent;
};

constexpr std::array themes{
    Theme{"dark", "&Dark", 0x2b2f37, 0x3a3f49, 0x1e2127, 0xe4e7ec, 0x7d8490, 0x3d84d6},
    Theme{"light", "&Light", 0xf1f2f4, 0xf4f5f7, 0xffffff, 0x1c1f24, 0x9096a0, 0x2b72c4},
};

/// Fusion, which unlike other styles follows a palette. Its own outline of a check box, and its arrow to the rest of
/// a toolbar, vanish in a dark one.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("fusion") {}

    QIcon standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const override {
        return icon == SP_ToolBarHorizontalExtensionButton ? iconOf(Symbol::More)
                                                           : QProxyStyle::standardIcon(icon, option, widget);
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element == PE_IndicatorCheckBox) {
            painter->save();
            painter->setRenderHint(QPainter::Antialiasing);
            painter->setPen(option->palette.placeholderText().color());
            painter->setBrush(Qt::NoBrush);
            painter->drawRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5));
            painter->restore();
        }
    }
};

void apply(const Theme& theme) {
    QPalette palette(QColor(theme.button), QColor(theme.window));
    palette.setColor(QPalette::Base, theme.base);
    palette.setColor(QPalette::AlternateBase, theme.window);
    palette.setColor(QPalette::ToolTipBase, theme.base);
    palette.setColor(QPalette::PlaceholderText, theme.faintText);
    palette.setColor(QPalette::Highlight, theme.accent);
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Disabled, QPalette::Highlight, theme.faintText);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, theme.faintText);
    }
    if (dynamic_cast<Style*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new Style);
    }
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

}  // namespace

void fillThemeMenu(QMenu& menu, Settings& settings) {
    auto* group = new QActionGroup(&menu);
    for (const Theme& theme : themes) {
        QAction* action = group->addAction(menu.addAction(QMenu::tr(theme.title), &menu, [&settings, &theme] {
            apply(theme);
            settings.setValue("theme", theme.name);
        }));
        action->setCheckable(true);
        if (&theme == themes.data() || settings.value("theme").toString() == theme.name) {
            action->setChecked(true);
            apply(theme);
        }
    }
}

}  // namespace isocast::app
