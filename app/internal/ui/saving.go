package ui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"covertlab/app/internal/atomicfile"
	"covertlab/app/internal/document"
	"covertlab/app/internal/settings"
)

// save writes the user's own scenario, never a lesson's scene, and then runs
// next, if there is one.
func (w *Window) save(next func()) {
	path := w.own.Path()
	switch {
	case path == "":
		w.saveAs(next)
	case w.own.ChangedOnDisk():
		w.ask("The file has changed", fmt.Sprintf("Another window or program has written “%s” since it was opened.", filepath.Base(path)),
			cancelChoice,
			choice{label: "Overwrite it", action: func() { w.write(path, next) }},
			choice{label: "Save elsewhere…", action: func() { w.saveAs(next) }})
	default:
		w.write(path, next)
	}
}

func (w *Window) saveAs(next func()) {
	title := "Save the scenario"
	if w.lessons.active() {
		title = "Save your own scenario, from before the lesson"
	}
	w.chooseFile(fileRequest{
		title: title, extensions: []string{document.Extension}, saveAs: cmp.Or(w.own.Path(), fileStem(w.own)+document.Extension),
		onChosen: func(path string) { w.write(path, next) },
	})
}

func (w *Window) write(path string, next func()) {
	if err := w.own.SaveAs(path); err != nil {
		w.ask("The scenario was not saved", sentence(err)+"\n\nAny earlier file of that name is as it was.",
			closeChoice, choice{label: "Save elsewhere…", action: func() { w.saveAs(next) }})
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
