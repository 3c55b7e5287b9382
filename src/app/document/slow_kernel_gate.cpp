#include "app/document/slow_kernel_gate.h"

#include <QMessageBox>
#include <QPushButton>
#include <algorithm>
#include <utility>

#include "kernels/catalogue.h"
#include "kernels/preparation_time.h"

namespace isocast::app {
namespace {

constexpr double regionSeconds = longPreparationSeconds / 4;

void doWithout(const KernelChoice& kernel, Scene& scene, const Scene& before, const Dataset& dataset) {
    for (std::size_t pane = 0; pane < scene.panes.size(); ++pane) {
        if (scene.panes[pane] == kernel) {
            const bool hadAnother = pane < before.panes.size() && before.panes[pane] != kernel;
            scene.panes[pane] = hadAnother ? before.panes[pane] : KernelChoice(kernelNamed("catmull-rom"));
        }
    }
    if (scene.look.normals == kernel) {
        scene.look.normals = before.look.normals != kernel ? before.look.normals : KernelChoice();
    }
    if (scene.reference.kernel == kernel) {
        scene.reference = before.reference.kernel != kernel ? before.reference : impartialReference(dataset);
    }
    scene.kernelParameters = before.kernelParameters;
    scene.shareKernelParameters();
}

}  // namespace

SlowKernelGate::SlowKernelGate(Document& document, Reopen reopen, QWidget* window)
    : QObject(window), document_(document), reopen_(std::move(reopen)), window_(window) {
    document.setGate([this](Scene& scene) { check(scene); });
}

void SlowKernelGate::check(Scene& scene) {
    const std::shared_ptr<const Dataset>& dataset = document_.dataset();
    if (dataset_.lock() != dataset) {
        dataset_ = dataset;
        admitted_.clear();
        delete question_;
    }
    for (const KernelChoice& kernel : scene.kernelsInUse()) {
        if (admitted_.contains(kernel)) {
            continue;
        }
        if (const double seconds = secondsToPrepare(*dataset, kernel); seconds < longPreparationSeconds) {
            admitted_.insert(kernel);
        } else {
            ask(kernel, seconds, scene);
            doWithout(kernel, scene, document_.scene(), *dataset);
        }
    }
}

void SlowKernelGate::ask(const KernelChoice& kernel, double seconds, const Scene& wanted) {
    delete question_;
    GridBox region = regionToPrepare(*document_.dataset(), seconds, regionSeconds);
    region.first += document_.input().region.value_or(GridBox()).first;
    const QString regionSize = tr("%1 × %2").arg(region.size.x).arg(region.size.y) +
                               (document_.dataset()->isPlanar() ? "" : tr(" × %1").arg(region.size.z));

    question_ =
        new QMessageBox(QMessageBox::Question, tr("This takes a while"),
                        tr("The %1 kernel takes %2 to prepare for this data.")
                            .arg(QString::fromStdString(kernel.name()), QString::fromStdString(roughDuration(seconds))),
                        QMessageBox::Cancel, window_);
    question_->setAttribute(Qt::WA_DeleteOnClose);
    question_->setTextFormat(Qt::PlainText);
    question_->setInformativeText(
        tr("A region of %1 samples in the middle takes seconds, and the Dataset panel moves it. "
           "Choosing another kernel stops the work at any time.")
            .arg(regionSize));
    QPushButton* part = question_->addButton(tr("Take a &region"), QMessageBox::AcceptRole);
    QPushButton* whole = question_->addButton(tr("Prepare &all"), QMessageBox::AcceptRole);
    question_->setDefaultButton(part);
    connect(part, &QPushButton::clicked, this, [this, region, wanted] {
        Input input = document_.input();
        input.region = region;
        reopen_(input, wanted);
    });
    connect(whole, &QPushButton::clicked, this, [this, kernel, wanted] {
        question_ = nullptr;
        admitted_.insert(kernel);
        document_.edit([&](Scene& scene) { scene = wanted; });
    });
    // Choosers that show the kernel go back to what the scene has.
    connect(question_, &QDialog::finished, &document_, &Document::sceneChanged);
    question_->open();
}

}  // namespace isocast::app
