package ui

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"

	"covertlab/app/internal/atomicfile"
	"covertlab/app/internal/document"
	"covertlab/app/internal/figures"
	"covertlab/app/internal/settings"
	"covertlab/engine"
)

const (
	figureExtension = ".png"
	tableExtension  = ".csv"
	unsavedTitle    = "Save your changes?"
)

var tableExtensions = []string{tableExtension, ".tsv", ".txt"}

// unlessUnsaved runs proceed once the user's own work is saved or let go.
func (w *Window) unlessUnsaved(proceed func()) {
	w.commitTyping()
	if !w.own.Modified() {
		proceed()
		return
	}
	w.ask(unsavedTitle, fmt.Sprintf("“%s” has changes that are not saved.", oneLine(w.own.Name(), 80)),
		cancelChoice,
		choice{label: "Don't save", action: proceed},
		choice{label: "Save", action: func() { w.save(w.own, proceed) }})
}

// adopt makes a document the user's own.
func (w *Window) adopt(doc *document.Document) {
	w.lessons.leave()
	w.own = doc
	w.show(doc)
}

func (w *Window) newScenario() {
	w.unlessUnsaved(func() { w.adopt(document.New(engine.DefaultScenario(), "")) })
}

func (w *Window) chooseAndOpen() {
	w.chooseFile(fileRequest{
		title: "Open a scenario, or a figure exported as PNG", onChosen: w.load,
		extensions: []string{document.Extension, figureExtension},
	})
}

// load opens a scenario, or the scenario and settings inside an exported
// figure. It asks about unsaved work only once the file is known to be good.
func (w *Window) load(path string) {
	path, _ = filepath.Abs(path)
	read := w.readScenario
	if hasExtension(path, figureExtension) {
		read = w.readFigure
	}
	open, err := read(path)
	if err != nil {
		if errors.Is(err, fs.ErrNotExist) {
			w.remember(func(s *settings.Settings) { s.RemoveRecent(path) })
		}
		w.report("Cannot open "+filepath.Base(path), plainPathError(err))
		return
	}
	w.unlessUnsaved(func() {
		open()
		w.remember(func(s *settings.Settings) { s.AddRecent(path) })
	})
}

func (w *Window) readScenario(path string) (open func(), err error) {
	s, err := readFile(path, engine.ReadScenario)
	return func() { w.adopt(document.New(s, path)) }, err
}

func (w *Window) readFigure(path string) (open func(), err error) {
	recipe, err := readFile(path, figures.ReadRecipe)
	return func() {
		w.adopt(document.New(recipe.Scenario, ""))
		w.restoreFigure(recipe)
		w.status.say("Restored the scenario and the figure of " + filepath.Base(path))
	}, err
}

func readFile[T any](path string, read func(io.Reader) (T, error)) (T, error) {
	file, err := os.Open(path)
	if err != nil {
		var none T
		return none, err
	}
	defer func() { _ = file.Close() }()
	return read(file)
}

func (w *Window) dropped(_ fyne.Position, files []fyne.URI) {
	switch {
	case w.topModal() != nil || len(files) == 0:
	case len(files) > 1:
		w.ask("One file at a time", "Drop a single scenario, exported figure or list of receivers.", closeChoice)
	case hasExtension(files[0].Path(), tableExtensions...):
		w.importReceivers(files[0].Path())
	default:
		w.load(files[0].Path())
	}
}

// save writes a document to its file, and then runs next, if there is one.
func (w *Window) save(doc *document.Document, next func()) {
	if doc.Path() == "" {
		w.saveAs(doc, next)
	} else {
		w.write(doc, doc.Path(), next)
	}
}

func (w *Window) saveAs(doc *document.Document, next func()) {
	suggestion := doc.Path()
	if suggestion == "" {
		suggestion = fileStem(doc) + document.Extension
	}
	w.chooseFile(fileRequest{
		title: "Save the scenario", extensions: []string{document.Extension}, saveAs: suggestion,
		onChosen: func(path string) { w.write(doc, path, next) },
	})
}

func (w *Window) write(doc *document.Document, path string, next func()) {
	if err := doc.SaveAs(path); err != nil {
		w.ask("The scenario was not saved", sentence(err)+"\n\nAny earlier file of that name is as it was.",
			closeChoice, choice{label: "Save elsewhere…", action: func() { w.saveAs(doc, next) }})
		return
	}
	w.remember(func(s *settings.Settings) { s.AddRecent(path) })
	w.keeper.update()
	w.updateChrome()
	w.status.say("Saved " + path)
	if next != nil {
		next()
	}
}

// fileStem returns the document's name in a form that any file system takes.
func fileStem(doc *document.Document) string {
	name := strings.TrimSuffix(doc.Name(), document.Extension)
	words := strings.FieldsFunc(oneLine(name, 60), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 {
		return "scenario"
	}
	return strings.ToLower(strings.Join(words, "-"))
}

// saveTable asks where to save CSV data, and saves it.
func (w *Window) saveTable(title, stem string, data []byte) {
	w.chooseFile(fileRequest{
		title: title, extensions: []string{tableExtension}, saveAs: stem + tableExtension,
		onChosen: func(path string) { w.exported(path, atomicfile.Write(path, data)) },
	})
}

func (w *Window) exported(path string, err error) {
	if err != nil {
		w.report("Nothing was exported", err)
		return
	}
	w.status.say("Exported " + path)
}

func (w *Window) exportResults() {
	state := w.solver.State()
	if state.Stale || state.StandIn {
		w.ask("No result yet", "The scenario's method is still at work, was cancelled, or found no result.", closeChoice)
		return
	}
	w.saveTable("Export the results", fileStem(w.doc)+"-results", state.Result.CSV())
}

func (w *Window) quit() {
	if top := w.topModal(); top != nil && top.title == unsavedTitle {
		return
	}
	w.unlessUnsaved(func() {
		w.keeper.letGo = true
		w.native.Close()
	})
}
