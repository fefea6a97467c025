package ui

import (
	"testing"

	"fyne.io/fyne/v2"

	"covertlab/app/internal/lesson"
	"covertlab/engine"
)

func (l *lab) awaitCheck() {
	l.t.Helper()
	l.Until(func() bool { return !l.lessons.checker.Busy() })
}

// playStep predicts from the keyboard, and then has the task done.
func (l *lab) playStep() {
	l.t.Helper()
	step := l.lessons.step()
	l.awaitCheck()
	l.wantText(l.lessons.content, step.Title, l.lessons.page.Question, step.Choices[0])
	l.choose("Go to the editor or lesson")
	l.key(fyne.KeySpace)
	if l.awaitCheck(); l.lessons.done {
		l.t.Errorf("%q is done before anything was done", step.Title)
	}
	l.wantText(l.lessons.content, l.lessons.page.Task)
	l.press("Show me")
	if l.awaitCheck(); !l.lessons.done {
		l.t.Fatalf("%q is not done after its solution: %s", step.Title, l.lessons.page.Progress)
	}
	l.wantText(l.lessons.content, l.lessons.page.Explanation)
}

func TestEveryLessonPlaysToItsEndAndLeavesTheUsersWorkAlone(t *testing.T) {
	l := newLab(t)
	l.drag(engine.JammerNode, 0, 20)
	l.choose("Exposure")
	own := l.scenario()
	l.press("Lessons")
	for _, course := range lesson.Builtin() {
		l.key(fyne.KeyReturn) // The list suggests the first unfinished lesson.
		for range course.Steps {
			l.playStep()
			l.choose("Next step")
		}
		if got := l.settings.Get().Lessons[course.ID]; got != len(course.Steps) {
			t.Errorf("%s: %d steps are remembered", course.ID, got)
		}
	}
	l.key(fyne.KeyEscape)
	if !l.scenario().Equal(own) || !l.doc.CanUndo() || l.mapPane.kind != exposureLayer || !l.editor.Visible() {
		t.Error("the user's scenario, history or view did not come back")
	}
	l.wantCurrentResult()
}

func TestALessonResumesInALaterRunAndHoldsItsOtherNodesStill(t *testing.T) {
	first := newLab(t)
	first.lessons.start(lesson.Builtin()[0])
	first.playStep()

	second := newLabIn(t, first.folder)
	second.press("Lessons")
	if second.press("Continue"); second.lessons.index != 1 {
		t.Fatalf("resumed at step %d", second.lessons.index+1)
	}
	second.drag(engine.TransmitterNode, 20, 20)
	second.mapPane.view.DoubleTapped(&fyne.PointEvent{Position: emptySpot})
	if !second.scenario().Equal(second.lessons.step().Scene) {
		t.Error("the scene was changed by means that the step does not offer")
	}
}

func TestAFaultyLessonFileIsRefused(t *testing.T) {
	l := newLab(t)
	l.choose("Open a lesson file…")
	l.submit(l.writeFile("mine.toml", "format = 1\ntitle = \"Mine\"\n[[steps]]\ntitle = \"Warm up\"\n"))
	l.wantText(l.front(), "Cannot open the lesson", "Step 1", "Warm up")
	if l.lessons.active() {
		t.Error("the lesson started")
	}
}
