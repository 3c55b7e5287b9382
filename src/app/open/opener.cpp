#include "app/open/opener.h"

#include <QFileDialog>
#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QTimer>
#include <utility>

#include <fmt/core.h>

#include "app/common/messages.h"
#include "app/open/column_chooser.h"
#include "app/open/raw_dialog.h"
#include "core/memory.h"
#include "dataset/open_dataset.h"
#include "dataset/subvolume.h"
#include "io/load.h"
#include "io/points/point_table.h"
#include "platform/resources.h"
#include "scene/saved/scene_file.h"

namespace isocast::app {
namespace {

/// A window stays open while other programs write their files anew. So it takes a copy of what was mapped into memory,
/// unless that is too large to hold.
Dataset openToKeep(const Input& input, Progress& progress) {
    Dataset dataset = openDataset(input, progress);
    const SampleArray& samples = dataset.volume->samples();
    if (samples.isMapped() && samples.bytes().size() < platform::availableMemory() / 4) {
        return takeSamples(dataset, {glm::ivec3(0), dataset.volume->size()});
    }
    return dataset;
}

}  // namespace

Opener::Opener(Document& document, QWidget* window, std::function<double()> paneAspect)
    : document_(document), window_(window), paneAspect_(std::move(paneAspect)) {}

void Opener::open(const Input& input, const SceneRequest& request) {
    // Options say that a picture is meant as data, whatever it carries.
    load(input, request, /*mayBeScene=*/input == Input{input.source} && input.source != document_.input().source);
}

void Opener::start(const Startup& startup) {
    if (startup.saved) {
        restore(*startup.saved);
    } else {
        load(startup.input, startup.scene, !startup.ignoresScene);
    }
}

void Opener::load(const Input& input, const SceneRequest& request, bool mayBeScene,
                  const std::function<void()>& askAgain) {
    const auto work = [this, input, request, mayBeScene, aspect = paneAspect_()](
                          Progress& progress, const BackgroundTask::Deliver& deliver) {
        if (const auto saved = mayBeScene ? readSceneOf(input) : std::nullopt) {
            deliver([this, saved] { restore(*saved); });
            return;
        }
        const auto dataset = std::make_shared<const Dataset>(openToKeep(input, progress));
        SceneRequest completed = request;
        completed.reference = request.reference.value_or(impartialReference(*dataset));
        deliver([this, input, dataset, scene = makeScene(*dataset, completed, aspect)] {
            document_.open(input, dataset, scene);
        });
    };
    task_.start(work, [this, input, request, askAgain](const std::exception_ptr& failure) {
        recover(input, request, failure, askAgain);
    });
}

void Opener::restore(const SavedScene& saved) {
    if (saved.scene.panes.size() > maxPanes) {
        showProblem(window_, tr("Cannot open"),
                    fmt::format("The scene has {} panes, and the window at most {}. \"isocast render\" draws it.",
                                saved.scene.panes.size(), maxPanes));
        return;
    }
    if (isMissing(saved.input)) {
        askForData(saved);
        return;
    }
    const auto work = [this, saved](Progress& progress, const BackgroundTask::Deliver& deliver) {
        const auto dataset = std::make_shared<Dataset>(openToKeep(saved.input, progress));
        dataset->warnings.insert(dataset->warnings.end(), saved.warnings.begin(), saved.warnings.end());
        deliver([this, saved, dataset, scene = fittedTo(*dataset, saved.scene)] {
            document_.open(saved.input, dataset, scene, saved.file);
        });
    };
    task_.start(work, [this](const std::exception_ptr& failure) { showProblem(window_, tr("Cannot open"), failure); });
}

void Opener::askForData(const SavedScene& saved) {
    const QString place = QString::fromStdString(saved.input.source);
    auto* box = new QMessageBox(QMessageBox::Question, tr("The data has moved"),
                                tr("The scene's data is not at %1.\n\nWhere is it now?").arg(place),
                                QMessageBox::Cancel, window_);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    for (const bool isFolder : {false, true}) {
        const QPushButton* button =
            box->addButton(isFolder ? tr("Find f&older…") : tr("Find &file…"), QMessageBox::AcceptRole);
        const auto find = [this, isFolder, name = QFileInfo(place).fileName(), found = saved]() mutable {
            const QString title = tr("Find %1").arg(name);
            found.input.source = (isFolder ? QFileDialog::getExistingDirectory(window_, title)
                                           : QFileDialog::getOpenFileName(window_, title))
                                     .toStdString();
            if (!found.input.source.empty()) {
                restore(found);
            }
        };
        // Once the box has gone.
        connect(button, &QPushButton::clicked, this, [this, find] { QTimer::singleShot(0, this, find); });
    }
    box->open();
}

void Opener::recover(const Input& input, const SceneRequest& request, const std::exception_ptr& failure,
                     const std::function<void()>& askAgain) {
    try {
        std::rethrow_exception(failure);
    } catch (const RawLayoutNeeded&) {
        askForLayout(input, request);
    } catch (const SeriesChoiceNeeded& choice) {
        askForSeries(input, request, choice);
    } catch (const ColumnChoiceNeeded& choice) {
        askForColumns(choice.titles(), window_, [this, input, request](const std::vector<std::string>& columns) {
            Input completed = input;
            completed.points.columns = columns;
            open(completed, request);
        });
    } catch (...) {
        showProblem(window_, tr("Cannot open"), failure, askAgain);
    }
}

void Opener::askForLayout(const Input& input, const SceneRequest& request) {
    auto* dialog = new RawDialog(input.source, input.raw, window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, completed = input, request]() mutable {
        completed.raw = dialog->options();
        open(completed, request);
    });
    dialog->open();
}

void Opener::askForSeries(const Input& input, const SceneRequest& request, const SeriesChoiceNeeded& choice) {
    QStringList lines;
    for (const std::string& line : choice.series()) {
        lines.append(QString("%1: %2").arg(lines.size()).arg(QString::fromStdString(line)));
    }
    auto* dialog = new QInputDialog(window_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Choose a series"));
    dialog->setLabelText(tr("There are several series here:"));
    dialog->setOption(QInputDialog::UseListViewForComboBoxItems);
    dialog->setComboBoxItems(lines);
    dialog->setTextValue(lines.at(choice.likeliest()));
    dialog->resize(620, 320);
    connect(dialog, &QDialog::accepted, this, [this, dialog, input, request, choice] {
        Input completed = input;
        completed.series = static_cast<int>(dialog->comboBoxItems().indexOf(dialog->textValue()));
        load(completed, request, /*mayBeScene=*/false,
             [this, input, request, choice] { askForSeries(input, request, choice); });
    });
    dialog->open();
}

}  // namespace isocast::app
