package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"covertlab/app/internal/lesson"
	"covertlab/app/internal/settings"
	"covertlab/assets"
	"covertlab/engine"
	"covertlab/plots"
)

func (l *lab) drop(path string) {
	l.dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(path)})
}

func TestSavingAddsTheExtensionAndAsksBeforeReplacing(t *testing.T) {
	l := newLab(t)
	other := l.writeFile("plan.toml", "someone's work")
	l.drag(engine.JammerNode, 0, 20)
	if !strings.HasPrefix(l.native.Title(), "*") {
		t.Errorf("the title %q does not mark the change", l.native.Title())
	}
	l.choose("Save")
	l.submit(filepath.Join(l.folder, "plan"))
	l.wantText(l.front(), "“plan.toml” already exists")
	l.key(fyne.KeyEscape)
	l.wantFile(other, "someone's work")

	l.press("Save")
	l.press("Replace")
	l.wantDialogs(0)
	l.wantFile(other, string(l.scenario().TOML()))
	if l.native.Title() != "plan.toml – CovertLab" || !slices.Equal(l.settings.Get().Recent, []string{other}) {
		t.Errorf("title %q, recent files %v", l.native.Title(), l.settings.Get().Recent)
	}
}

func TestSaveTakesAValueThatIsStillBeingTyped(t *testing.T) {
	l := newLab(t)
	path := l.writeFile("a.toml", string(l.scenario().TOML()))
	l.drop(path)
	l.focusField("M")
	l.typeOver("64")
	l.choose("Save")
	if saved, err := readFile(path, engine.ReadScenario); err != nil || saved.Transmitter.Antennas != 64 {
		t.Errorf("saved %d antennas, %v", saved.Transmitter.Antennas, err)
	}
}

func TestReopeningTheOpenFileAfterSavingItShowsWhatWasSaved(t *testing.T) {
	l := newLab(t)
	path := l.writeFile("a.toml", string(l.scenario().TOML()))
	l.drop(path)
	l.drag(engine.JammerNode, 0, 20)
	edited := l.scenario()
	l.drop(path)
	if l.press("Save"); !l.scenario().Equal(edited) {
		t.Error("the window went back to the file as it was before the save")
	}
}

func TestSaveAsksBeforeOverwritingAnotherProgramsChanges(t *testing.T) {
	l := newLab(t)
	path := l.writeFile("a.toml", string(l.scenario().TOML()))
	l.drop(path)
	theirs := "# edited elsewhere\n" + string(l.scenario().TOML())
	l.writeFile("a.toml", theirs)
	l.drag(engine.JammerNode, 0, 20)
	l.choose("Save")
	l.wantFile(path, theirs)
	l.press("Overwrite it")
	l.choose("Save")
	l.wantDialogs(0)
	l.wantFile(path, string(l.scenario().TOML()))
}

func TestSaveInALessonSavesTheUsersOwnWork(t *testing.T) {
	l := newLab(t)
	l.drag(engine.JammerNode, 0, 20)
	own, path := l.scenario(), filepath.Join(l.folder, "mine.toml")
	l.lessons.start(lesson.Builtin()[0])
	l.choose("Save")
	l.submit(path)
	l.wantFile(path, string(own.TOML()))
}

func TestAFailedSaveSaysWhyAndStopsWhatWasToFollow(t *testing.T) {
	l := newLab(t)
	l.drag(engine.JammerNode, 0, 20)
	edited := l.scenario()
	l.choose("New")
	l.press("Save")
	l.submit(filepath.Join(l.folder, "missing", "plan.toml"))
	l.wantText(l.front(), "was not saved", "missing")
	if l.press("Close"); !l.scenario().Equal(edited) || !l.own.Modified() {
		t.Error("the work was dropped after a failed save")
	}
}

func TestUnsavedWorkIsAskedAboutBeforeItIsReplaced(t *testing.T) {
	l := newLab(t)
	path := l.writeFile("a.toml", string(l.scenario().TOML()))
	actions := map[string]func(){
		"new":    func() { l.choose("New") },
		"open":   func() { l.choose("Open…"); l.submit(path) },
		"drop":   func() { l.drop(path) },
		"preset": func() { l.press("Presets"); l.key(fyne.KeyReturn) },
	}
	for name, action := range actions {
		l.drag(engine.JammerNode, 0, 20)
		action()
		if l.press("Cancel"); !l.own.Modified() {
			t.Errorf("%s: Cancel lost the work", name)
		}
		action()
		if l.press("Don't save"); l.own.Modified() || l.scenario().Jammer.Y != 0 {
			t.Errorf("%s did not go ahead", name)
		}
		l.wantDialogs(0)
	}
}

func TestABadFileIsRefusedWithItsLineAndChangesNothing(t *testing.T) {
	l := newLab(t)
	l.drag(engine.JammerNode, 0, 20)
	edited := l.scenario()
	l.drop(l.writeFile("bad.toml", "format = 1\nregmie = \"fast-varying\"\n"))
	l.wantText(l.front(), "Cannot open bad.toml", "Line 2", "regime")
	l.choose("New") // A shortcut must not act behind a dialog.
	if l.wantDialogs(1); !l.scenario().Equal(edited) {
		t.Error("the scenario changed")
	}
}

func TestEveryPresetOpensSolved(t *testing.T) {
	l := newLab(t)
	for _, preset := range assets.Presets() {
		l.openPreset(preset)
		l.wantDialogs(0)
		l.wantCurrentResult()
		if l.status.message != preset.Notice {
			t.Errorf("%s: the status says %q", preset.Name, l.status.message)
		}
	}
}

func TestReceiversComeFromAFileOrTheClipboard(t *testing.T) {
	l := newLab(t)
	l.drop(l.writeFile("sites.csv", "Name;X (m);Y (m)\n=1+1;100,5;20\nB;120;-5\n"))
	l.press("Replace its receivers")
	l.app.Clipboard().SetContent("x\ty\n90\t40\n")
	l.choose("Paste receivers")
	l.press("Add to the scenario")
	if r := l.scenario().Receivers; len(r) != 3 || r[0].Name != "=1+1" || r[0].X != 100.5 || r[2].Y != 40 || r[2].Name != "Rx 3" {
		t.Fatalf("receivers are %+v", r)
	}
	result := l.awaitResult()
	l.choose("Export the results as CSV…")
	l.submit(filepath.Join(l.folder, "out"))
	l.wantFile(filepath.Join(l.folder, "out.csv"), string(result.CSV()))

	l.app.Clipboard().SetContent("x\ty\n90\tnorth\n")
	l.choose("Paste receivers")
	l.wantText(l.front(), "No receivers were read", "north")
}

func TestUnsavedWorkSurvivesASignalButNotADecisionToDropIt(t *testing.T) {
	first := newLab(t)
	first.drag(engine.AdversaryNode, 10, 30)
	lost := first.scenario()
	first.Settle()
	newLabIn(t, first.folder).wantDialogs(0) // The first window is still alive.
	if err := first.Shutdown(); err != nil {
		t.Fatal(err)
	}

	second := newLabIn(t, first.folder)
	if second.press("Restore"); !second.scenario().Equal(lost) || !second.own.Modified() {
		t.Fatal("the work did not come back as unsaved")
	}
	second.choose(quitLabel)
	second.press("Don't save")
	if err := second.Shutdown(); err != nil {
		t.Fatal(err)
	}
	if left, _ := os.ReadDir(filepath.Join(first.folder, "recovery")); len(left) != 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestChoicesAreRememberedAndDamagedSettingsDoNotStopTheStart(t *testing.T) {
	first := newLab(t)
	first.choose("Dark")
	first.choose("Nats per channel use")
	first.native.Resize(fyne.NewSize(1400, 800))
	first.panes.central.SetOffset(0.4)
	if err := first.Shutdown(); err != nil {
		t.Fatal(err)
	}
	second := newLabIn(t, first.folder)
	if !second.mapPane.view.Screen().Dark || second.unit() != plots.Nats ||
		second.native.Canvas().Size() != fyne.NewSize(1400, 800) || second.panes.central.Offset != 0.4 {
		t.Errorf("the second start has %+v", second.settings.Get())
	}

	first.writeFile("settings.json", "{\"theme\": ")
	third := newLabIn(t, first.folder)
	if third.wantText(third.status.content, "could not be read"); third.settings.Get().Theme != settings.System {
		t.Error("the defaults do not serve")
	}
}
