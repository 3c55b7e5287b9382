#pragma once

#include <QVariant>
#include <filesystem>
#include <memory>

class QSettings;

namespace isocast::app {

/// What the window remembers from one run to the next, in an INI file that states its format's version.
/// Keys keep their meaning for good, and unknown ones are left in place. A file of a later version is neither read nor
/// changed.
class Settings {
public:
    static constexpr int version = 1;

    /// Without a file, values last until the window closes.
    explicit Settings(const std::filesystem::path& file);
    ~Settings();

    [[nodiscard]] static std::filesystem::path usersFile();

    [[nodiscard]] QVariant value(const QString& key, const QVariant& fallback = {}) const;
    void setValue(const QString& key, const QVariant& value);

private:
    std::unique_ptr<QSettings> stored_;
    QVariantMap passing_;
};

}  // namespace isocast::app
