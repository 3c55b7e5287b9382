#pragma once

#include <QDialog>
#include <array>
#include <cstdint>
#include <filesystem>
#include <vector>

#include "io/raw/raw_layout.h"

class QComboBox;
class QDialogButtonBox;
class QDoubleSpinBox;
class QLabel;
class QSpinBox;

namespace isocast::app {

/// Asks for the layout of a file without a header. It suggests those that fit the file's length, and accepts no other.
class RawDialog : public QDialog {
    Q_OBJECT

public:
    RawDialog(const std::filesystem::path& file, const RawOptions& known, QWidget* parent);

    [[nodiscard]] RawOptions options() const;

private:
    void layOut(const std::filesystem::path& file);
    void setLayoutFields(glm::ivec3 size, SampleType type);
    [[nodiscard]] std::uint64_t bytesAfterOffset() const;
    void suggest();
    void checkFit();

    std::filesystem::path file_;
    std::uint64_t fileLength_;
    std::vector<RawLayoutGuess> guesses_;
    QComboBox* suggestions_;
    std::array<QSpinBox*, 3> size_{};
    std::array<QDoubleSpinBox*, 3> spacing_{};
    QComboBox* type_;
    QComboBox* endian_;
    QSpinBox* offset_;
    QLabel* verdict_;
    QDialogButtonBox* buttons_;
};

}  // namespace isocast::app
