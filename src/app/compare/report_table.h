#pragma once

#include <QTreeWidget>
#include <span>

#include "picture/offline/kernel_measurement.h"

namespace isocast::app {

/// A row for each kernel of the catalogue. Columns sort by number, with absent figures last.
class ReportTable : public QTreeWidget {
public:
    explicit ReportTable(QWidget* parent);

    /// Kernels without a report show as waiting.
    void showReports(std::span<const KernelReport> reports);
    /// Heads the columns with errors, or with differences if the reference is a kernel.
    void showReference(const Reference& reference);
    /// Hides the rows of all others.
    void offerKernels(std::span<const Kernel* const> kernels);
    /// Sets the names of these kernels in bold. One with parameters of its own is not what its row measures.
    void markKernels(std::span<const KernelChoice> kernels);

    [[nodiscard]] const Kernel& selectedKernel() const;
    /// The reports, in the order of the rows.
    [[nodiscard]] std::vector<KernelReport> sortedReports() const;
};

}  // namespace isocast::app
