package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"covertlab/app/internal/lesson"
)

// smallestScreen is 1280×720 less a menu bar.
var smallestScreen = fyne.NewSize(1280, 680)

func (l *lab) wantToFit(what string) {
	l.t.Helper()
	if need := l.front().MinSize(); need.Max(smallestScreen) != smallestScreen {
		l.t.Errorf("%s needs %v", what, need)
	}
}

func TestProjectorModeIsLargeLightAndFullScreen(t *testing.T) {
	l := newLab(t)
	l.choose("Dark")
	ordinary := theme.TextSize()
	l.press("Projector")
	if !l.native.FullScreen() || l.mapPane.view.Screen().Dark || theme.TextSize() <= 1.25*ordinary || l.panes.side.Visible() {
		t.Error("the projector's window is not full screen, light, large and without the editor")
	}
	l.click(emptySpot, 0)
	l.key(fyne.KeyEscape)
	if l.native.FullScreen() || !l.mapPane.view.Screen().Dark || theme.TextSize() != ordinary || !l.panes.side.Visible() {
		t.Error("Escape did not bring the ordinary window back")
	}
}

func TestTheUsersDividerComesBackWhicheverModeEndsFirst(t *testing.T) {
	l := newLab(t)
	start := func() { l.lessons.start(lesson.Builtin()[0]) }
	projector, leave := l.panes.toggleProjector, l.lessons.leave
	for name, actions := range map[string][]func(){
		"projector first": {projector, start, projector, leave},
		"lesson first":    {start, projector, leave, projector},
	} {
		l.panes.central.SetOffset(0.7)
		for _, action := range actions {
			action()
		}
		if got := l.panes.central.Offset; got != 0.7 {
			t.Errorf("%s: the divider stands at %v", name, got)
		}
	}
}

func TestEverythingFitsTheSmallestScreen(t *testing.T) {
	l := newLab(t)
	for _, mode := range []string{"window", "projector"} {
		l.lessons.start(lesson.Builtin()[0])
		for _, tab := range l.plots.tabs {
			l.choose(tab.title)
			l.wantToFit(mode + ", " + tab.title)
		}
		l.lessons.leave()
		for _, dialog := range []string{
			"Open…", "Save as…", "Export the plot…", "Scatter receivers…", "Lessons…", "New from a preset…",
			"Glossary", "The model's assumptions", "Keyboard shortcuts", "About CovertLab", "Messages and warnings…",
		} {
			l.choose(dialog)
			l.wantToFit(mode + ", " + dialog)
			l.key(fyne.KeyEscape)
			l.wantDialogs(0)
		}
		l.choose("Projector mode")
	}
}

func TestNoShortcutHasTwoMeanings(t *testing.T) {
	owners := map[string]string{}
	for _, menu := range newLab(t).commands() {
		for _, c := range menu.children {
			if c.shortcut == nil {
				continue
			}
			if other, taken := owners[c.shortcut.ShortcutName()]; taken {
				t.Errorf("%q and %q share a shortcut", c.label, other)
			}
			owners[c.shortcut.ShortcutName()] = c.label
		}
	}
}
