package ui

import (
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"covertlab/app/internal/figures"
	"covertlab/engine"
)

var emptySpot = fyne.NewPos(200, 70)

func apart(a, b fyne.Position) float64 {
	return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y))
}

func (l *lab) wantSelection(nodes ...engine.Node) {
	l.t.Helper()
	if got := l.mapPane.view.Selection(); !slices.Equal(got, nodes) {
		l.t.Errorf("selected %v, want %v", got, nodes)
	}
}

func TestTheWindowOpensSolvedWithCoverageAndAHint(t *testing.T) {
	l := newLab(t)
	l.Settle()
	// The reference optimum is 4.356998964 nats.
	l.wantText(l.results, "6.286", "bits per channel use", "Covert", "0.00490", "Rx 4")
	l.wantText(l.mapPane.view, firstHint, "Transmitter", "Jammer", "Adversary", "Rate (bit/use)")
	l.choose("Nats per channel use")
	l.wantText(l.results, "4.357", "nats per channel use")
}

func TestEveryNodeFollowsThePointerAndResultsArriveDuringTheDrag(t *testing.T) {
	l := newLab(t)
	start := l.scenario()
	for _, n := range []engine.Node{engine.TransmitterNode, engine.JammerNode, engine.AdversaryNode, 2} {
		before, from := l.awaitResult().SumRate, l.at(n)
		l.hold(from, 20, 35, 0)
		if l.wantCurrentResult(); l.awaitResult().SumRate == before {
			t.Errorf("%s: the rate did not change before the release", n.Key())
		}
		l.release()
		if miss := apart(l.at(n), from.AddXY(20, 35)); miss > 1 {
			t.Errorf("%s ended %.1f units from the pointer", n.Key(), miss)
		}
		moved := l.scenario()
		if l.choose("Undo"); !l.scenario().Equal(start) || l.doc.CanUndo() {
			t.Fatalf("%s: one drag is not one step", n.Key())
		}
		if l.choose("Redo"); !l.scenario().Equal(moved) {
			t.Errorf("%s: redo did not repeat the drag", n.Key())
		}
		l.choose("Undo")
	}
}

func TestDistancesShowWhileDraggingAndEscapeTakesTheDragBack(t *testing.T) {
	l := newLab(t)
	start := l.scenario()
	l.choose("Snap to grid")
	l.hold(l.at(engine.AdversaryNode), 0, -30, 0)
	p := l.scenario().Adversary.Point
	if p.Y == 0 || math.Mod(p.X, 5) != 0 || math.Mod(p.Y, 5) != 0 {
		t.Errorf("snapped to %v", p)
	}
	l.wantText(l.mapPane.view, numberText(math.Round(p.Distance(start.Transmitter.Point)))+" m")
	l.Settle()
	l.wantText(l.editor.Editor, "y m "+numberText(p.Y))
	l.key(fyne.KeyEscape)
	l.release()
	if !l.scenario().Equal(start) || l.doc.CanUndo() {
		t.Error("Escape left a change behind")
	}
}

func TestPanZoomAndFitMoveOnlyTheView(t *testing.T) {
	l := newLab(t)
	view, jammer, adversary := l.mapPane.view, l.at(engine.JammerNode), l.at(engine.AdversaryNode)
	view.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: jammer}, Scrolled: fyne.NewDelta(0, 50)})
	if apart(l.at(engine.JammerNode), jammer) > 0.01 || apart(l.at(engine.AdversaryNode), jammer) < 1.3*apart(adversary, jammer) {
		t.Error("the wheel did not zoom in about the pointer")
	}
	l.hold(emptySpot, 40, -10, 0)
	l.release()
	if apart(l.at(engine.JammerNode), jammer.AddXY(40, -10)) > 0.01 {
		t.Error("dragging the background did not pan")
	}
	l.Settle()
	if picture, _ := l.mapPane.layers.Picture(); picture.Grid.Extent != view.Extent() {
		t.Errorf("the layer covers %v, and the view %v", picture.Grid.Extent, view.Extent())
	}
	if l.press("Fit"); l.at(engine.AdversaryNode) != adversary || l.own.Modified() {
		t.Error("Fit did not restore the view, or the scenario changed")
	}
}

func TestSeveralNodesAreSelectedAndMovedTogether(t *testing.T) {
	l := newLab(t)
	l.click(l.at(engine.JammerNode), 0)
	l.click(l.at(engine.AdversaryNode), fyne.KeyModifierShift)
	l.wantSelection(engine.JammerNode, engine.AdversaryNode)
	l.drag(engine.JammerNode, 0, -40)
	if s := l.scenario(); s.Jammer.Y <= 0 || s.Adversary.Y != s.Jammer.Y || s.Transmitter.Y != 0 {
		t.Errorf("y: jammer %v, adversary %v, transmitter %v", s.Jammer.Y, s.Adversary.Y, s.Transmitter.Y)
	}
	l.click(l.at(engine.JammerNode), fyne.KeyModifierShift)
	l.wantSelection(engine.AdversaryNode)
	l.click(emptySpot, 0)
	l.wantSelection()

	l.hold(l.at(3).SubtractXY(40, 80), 130, 160, fyne.KeyModifierShift)
	l.release()
	l.wantSelection(0, 1, 2, 3)
	l.focusField("Noise")
	l.submit("-70")
	for _, r := range l.scenario().Receivers {
		if r.NoiseDBm != -70 {
			t.Errorf("%s has noise %v", r.Name, r.NoiseDBm)
		}
	}
}

func TestTheKeyboardSelectsAndNudges(t *testing.T) {
	l := newLab(t)
	l.choose("Go to the map")
	view := l.mapPane.view
	view.TypedRune('n')
	view.TypedRune('n')
	l.wantSelection(engine.JammerNode)
	l.key(fyne.KeyUp)
	step := l.scenario().Jammer.Y
	view.KeyDown(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	l.key(fyne.KeyLeft)
	if p := l.scenario().Jammer.Point; step <= 0 || p != (engine.Point{X: -250 - 10*step, Y: step}) {
		t.Errorf("the jammer stands at %v after a step of %v", p, step)
	}
	l.wantCurrentResult()
	if l.choose("Undo"); l.scenario().Jammer.Point != (engine.Point{X: -250, Y: step}) {
		t.Error("each press should be one step")
	}
}

func TestAddingRenamingDisablingAndDeletingAReceiver(t *testing.T) {
	l := newLab(t)
	l.click(emptySpot, 0)
	l.mapPane.view.DoubleTapped(&fyne.PointEvent{Position: emptySpot})
	if l.wantSelection(4); apart(l.at(4), emptySpot) > 1 {
		t.Error("the receiver was not added under the pointer")
	}
	const name = "**$x_1$ <&>"
	l.key(fyne.KeyF2)
	l.submit(name)
	l.wantCurrentResult()
	l.wantText(l.mapPane.view, name)

	l.mapPane.view.TappedSecondary(&fyne.PointEvent{Position: emptySpot})
	l.wantText(l.front(), "Rename…", "Enabled", "Delete")
	l.front().Hide()
	l.choose("Enabled")
	if l.wantCurrentResult(); l.scenario().Receivers[4].Enabled || l.awaitResult().Receivers[4].Rate != 0 {
		t.Error("the receiver is still served")
	}
	l.choose("Go to the map")
	if l.key(fyne.KeyDelete); !l.scenario().Equal(engine.DefaultScenario()) {
		t.Error("deleting the new receiver did not restore the scenario")
	}

	l.choose("Select all receivers")
	if l.key(fyne.KeyDelete); len(l.scenario().Receivers) != 4 {
		t.Error("the last receivers were deleted")
	}
	l.wantText(l.status.content, "at least one receiver")
}

func TestUndoDropsASelectionThatNoLongerExists(t *testing.T) {
	l := newLab(t)
	l.choose("Add a receiver")
	l.choose("Move the selected node")
	l.choose("Undo")
	l.Settle()
	l.wantSelection()
	if _, err := l.mapPane.layers.Picture(); err != nil {
		t.Error(err)
	}
}

func TestScattering(t *testing.T) {
	l := newLab(t)
	l.choose("Scatter receivers…")
	l.submit("5000")
	l.wantText(l.front(), "Receivers: 5000 is outside the range 1 to 4096")
	l.submit("64")
	l.wantDialogs(0)
	if !l.scenario().Equal(engine.DefaultScenario().Scattered(64, figures.DropCentre, figures.DropRadius, 1)) {
		t.Error("the receivers are not the seeded drop")
	}
	l.wantCurrentResult()
}

func TestNodesOnTopOfEachOtherGiveAWarning(t *testing.T) {
	l := newLab(t)
	l.Edit(l.scenario().Moved(engine.AdversaryNode, l.scenario().Jammer.Point))
	l.wantCurrentResult()
	l.wantText(l.status.content, "1 m")
}

func TestFrozenPowersLetTheAdversaryCatchTheTransmitter(t *testing.T) {
	l := newLab(t)
	before := l.awaitResult()
	l.press("Freeze powers")
	l.choose("Exposure")
	l.Settle()
	layer, _ := l.mapPane.layers.Picture()

	l.drag(engine.AdversaryNode, 120, 0)
	l.Settle()
	after := l.awaitResult()
	if math.Abs(after.SumRate-before.SumRate) > 1e-9 || after.Covertness.Covert {
		t.Errorf("rate %v, was %v; covertness %+v", after.SumRate, before.SumRate, after.Covertness)
	}
	l.wantText(l.results, "Not covert")
	if now, _ := l.mapPane.layers.Picture(); now != layer {
		t.Error("the exposure of frozen powers was computed again for a new adversary position")
	}
	l.mapPane.view.MouseMoved(l.mouse(l.at(engine.TransmitterNode).AddXY(-40, 0), 0))
	l.Settle()
	l.wantText(l.status.content, "true value", "(not covert)")

	l.click(l.at(0), 0)
	l.focusField("Transmit power")
	l.submit("2 mW")
	if got := l.awaitResult().Receivers[0].PowerDBm.Value; math.Abs(got-10*math.Log10(2)) > 1e-9 {
		t.Errorf("the power set by hand is %v dBm", got)
	}
	if l.press("Freeze powers"); l.scenario().Method() != engine.Global || !l.awaitResult().Covertness.Covert {
		t.Error("unfreezing did not return to the optimum")
	}
}
