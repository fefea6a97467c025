package ui

import (
	"context"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"

	"covertlab/app/internal/document"
	"covertlab/app/internal/figures"
	"covertlab/app/internal/job"
	"covertlab/app/internal/lesson"
	"covertlab/app/internal/settings"
	"covertlab/engine"
)

// checkInterval spaces the checks of a task during a drag.
const checkInterval = 150 * time.Millisecond

// The map's share of the height goes by where a step's task is done.
const (
	mapShareForDragging = 0.55
	mapShareForPlotting = 0.36
)

// lessonPane leads through a lesson. Each step plays in a document of its own,
// so the user's is never touched.
type lessonPane struct {
	w       *Window
	sheet   *lessonSheet
	content fyne.CanvasObject
	checker *job.Runner[lesson.Page]

	lesson *lesson.Lesson
	index  int
	// guess is the index of the student's prediction, or −1 before it is made.
	guess int
	page  lesson.Page
	// done stays true once the task has been met, so that play does not undo it.
	done  bool
	aside workspace
}

// workspace is what a lesson changes in the window besides the document.
type workspace struct {
	layer                   layerKind
	moved                   engine.Node
	tab                     *plotTab
	recipes                 []figures.Recipe
	plotsFolded, plotsLarge bool
}

func newLessonPane(w *Window) *lessonPane {
	p := &lessonPane{w: w}
	p.sheet = newLessonSheet(p)
	p.content = p.sheet.content
	p.checker = job.NewRunner(w.pool, p.checked)
	return p
}

func (p *lessonPane) active() bool {
	return p.lesson != nil
}

func (p *lessonPane) step() lesson.Step {
	return p.lesson.Steps[p.index]
}

func (p *lessonPane) mapShare() float64 {
	if len(p.step().Movable) > 0 {
		return mapShareForDragging
	}
	return mapShareForPlotting
}

func (p *lessonPane) chooseFile() {
	p.w.chooseFile(fileRequest{title: "Open a lesson", extensions: []string{".toml"}, onChosen: p.load})
}

func (p *lessonPane) load(path string) {
	l, err := readFile(path, lesson.Read)
	if err != nil {
		p.w.report("Cannot open the lesson "+filepath.Base(path), plainPathError(err))
		return
	}
	p.start(l)
}

// start opens a lesson at its first unfinished step.
func (p *lessonPane) start(l lesson.Lesson) {
	w := p.w
	if !p.active() {
		p.aside = workspace{w.mapPane.kind, w.mapPane.moved, w.plots.tab, nil, w.panes.plotsFolded, w.panes.plotsLarge}
		for _, tab := range w.plots.tabs {
			p.aside.recipes = append(p.aside.recipes, tab.recipe)
		}
	}
	p.lesson = &l
	if finished := w.settings.Get().Lessons[l.ID]; finished > 0 && finished < len(l.Steps) {
		p.goTo(finished)
	} else {
		p.goTo(0)
	}
}

func (p *lessonPane) goTo(index int) {
	w := p.w
	p.checker.Cancel()
	p.index, p.guess, p.page, p.done = index, -1, lesson.Page{}, false
	step := p.step()
	if len(step.Choices) == 0 {
		p.guess = 0
	}
	w.panes.plotsFolded, w.panes.plotsLarge = step.Plot.Kind == "", false
	w.panes.shareHeight()
	w.show(document.New(step.Scene, ""))
	w.mapPane.setLayer(step.Layer)
	if step.View != (engine.Extent{}) {
		w.mapPane.view.ShowExtent(step.View)
	}
	if step.Plot.Kind != "" {
		w.plots.restore(step.Plot)
	}
	w.panes.arrange()
	w.showResults()
	p.sheet.startStep()
	p.checker.Cancel() // The checks so far saw a half-set scene.
	p.update()
	p.display()
}

func (p *lessonPane) leave() {
	if !p.active() {
		return
	}
	w := p.w
	p.checker.Cancel()
	p.lesson = nil
	for i, tab := range w.plots.tabs {
		tab.recipe = p.aside.recipes[i]
	}
	w.mapPane.kind, w.mapPane.moved = p.aside.layer, p.aside.moved
	w.panes.plotsFolded, w.panes.plotsLarge = p.aside.plotsFolded, p.aside.plotsLarge
	w.panes.shareHeight()
	w.mapPane.view.SetMovable(nil)
	w.show(w.own)
	w.plots.open(p.aside.tab)
	w.panes.arrange()
	w.showResults()
}

// update checks the task against the scene and the plot as they are now.
func (p *lessonPane) update() {
	if !p.active() {
		return
	}
	step := p.step()
	now := lesson.State{Scenario: p.w.doc.Scenario(), Plot: step.Plot}
	if step.Plot.Kind != "" {
		now.Plot = p.w.plots.tabOf(step.Plot.Kind).recipe
	}
	p.sheet.form.SetFields(now.Scenario, step.Controls...)
	p.checker.Follow(checkInterval, func(ctx context.Context, _ engine.Progress) (lesson.Page, error) {
		return step.Evaluate(ctx, now)
	})
}

func (p *lessonPane) checked(o job.Outcome[lesson.Page]) {
	switch {
	case o.Err != nil:
		p.page.Intro, p.page.Question, p.page.Task = o.Value.Intro, o.Value.Question, o.Value.Task
		p.page.Progress = sentence(o.Err)
	case o.Value.Met && !o.Stale && p.guess >= 0:
		p.page = o.Value
		p.finishStep()
	default:
		explanation := p.page.Explanation
		p.page, p.page.Explanation = o.Value, explanation
	}
	p.display()
}

func (p *lessonPane) finishStep() {
	id, finished := p.lesson.ID, p.index+1
	if !p.done && finished > p.w.settings.Get().Lessons[id] {
		p.w.remember(func(s *settings.Settings) { s.Lessons[id] = max(s.Lessons[id], finished) })
	}
	p.done = true
}

// display shows the step so far. The nodes stay put until the prediction is made.
func (p *lessonPane) display() {
	movable := []engine.Node{}
	if p.guess >= 0 {
		movable = p.step().Movable
	}
	p.w.mapPane.view.SetMovable(movable)
	p.sheet.display()
}

func (p *lessonPane) predict(guess int) {
	p.guess = guess
	if movable := p.step().Movable; len(movable) == 1 {
		p.w.mapPane.view.Select(movable[0])
	}
	p.update()
	p.display()
}

// showMe performs the step's intended action.
func (p *lessonPane) showMe() {
	solution, err := p.step().Solution()
	if err != nil {
		p.w.report("This step's solution is faulty", err)
		return
	}
	if solution.Plot.Kind != "" {
		p.w.plots.restore(solution.Plot)
	}
	p.w.Edit(solution.Scenario)
}

func (p *lessonPane) back() {
	p.goTo(max(p.index-1, 0))
}

// next moves on, whether or not the task is met: a lecturer may skip.
func (p *lessonPane) next() {
	if p.index+1 < len(p.lesson.Steps) {
		p.goTo(p.index + 1)
		return
	}
	p.leave()
	p.showList()
}

func (p *lessonPane) focus() {
	p.sheet.focus()
}
