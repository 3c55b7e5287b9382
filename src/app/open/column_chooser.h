#pragma once

#include <QWidget>
#include <array>
#include <functional>
#include <string>
#include <vector>

class QComboBox;

namespace isocast::app {

/// Which columns of a table are x, y, z and the value.
class ColumnChooser : public QWidget {
public:
    using Take = std::function<void(const std::vector<std::string>& columns)>;

    /// `take`, if there is one, is called when the user changes a column.
    ColumnChooser(const Take& take, QWidget* parent);

    void offer(const std::vector<std::string>& titles, const std::array<int, 4>& chosen);
    /// As PointOptions has them.
    [[nodiscard]] std::vector<std::string> columns() const;

private:
    void select(const std::array<int, 4>& chosen);

    std::array<QComboBox*, 4> boxes_{};
    std::array<int, 4> chosen_{};
};

/// Opens a dialog, and calls `take` if it is accepted.
void askForColumns(const std::vector<std::string>& titles, QWidget* window, const ColumnChooser::Take& take);

}  // namespace isocast::app
