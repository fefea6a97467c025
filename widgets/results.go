package widgets

import (
	"fmt"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"covertlab/engine"
	"covertlab/internal/controls"
	"covertlab/internal/numtext"
	"covertlab/plots"
)

// Report is what the results pane shows. Its parts arrive at different times,
// and one that belongs to an earlier scenario is drawn in grey.
type Report struct {
	// Scenario is the one that Result belongs to.
	Scenario engine.Scenario
	Result   engine.Result
	Stale    bool
	// Note, if any, stands in place of the line about the method.
	Note string

	// Truth is the latest covertness with a true total variation.
	Truth      engine.Covertness
	TruthStale bool

	// ExactRate is the value of the objective by the method "exact" for Scenario, once known.
	ExactRate engine.Optional
	// UncertaintyCost is the part of the optimum that the adversaries' regions take.
	UncertaintyCost  engine.Optional
	UncertaintyStale bool
	Unit             plots.RateUnit
	// Pins are the scenarios that the sum rate is compared with.
	Pins []PinnedRate
	// Fixed leaves out the offer of another method.
	Fixed bool
	// CovertnessFirst puts the verdict above the rate, for a pane too low for both.
	CovertnessFirst bool
}

// ResultsEvents receives all that the user does in the results pane.
type ResultsEvents interface {
	SelectNode(engine.Node)
	UseExact()
}

// Results shows the objective, the covertness, and each receiver's share.
type Results struct {
	widget.BaseWidget

	report   Report
	table    *receiverTable
	drawings []*drawing
	optional []optionalPart
	header   *drawing
	summary  *fyne.Container
	content  *container.Scroll
}

// optionalPart is one that only some reports call for.
type optionalPart struct {
	object fyne.CanvasObject
	wanted func() bool
	// height is what it had in the last layout.
	height float32
}

// leastTableEms is the height of about three receivers.
const leastTableEms = 5

// NewResults returns a pane that is blank until SetReport.
func NewResults(events ResultsEvents) *Results {
	r := &Results{}
	r.ExtendBaseWidget(r)
	r.table = newReceiverTable(&r.report, events)
	pins := r.when(func() bool { return len(r.report.Pins) > 0 },
		r.part(r.drawPins, func(l style) fyne.Size { return ems(18, lineEms*float32(len(r.latestPins())))(l) }))
	limits, regions := r.newLimits(events), r.newRegionLines()
	message := r.newMessage(func() bool { return pins.Visible() || limits.Visible() || regions.Visible() })
	useExact := r.when(func() bool { return r.gain() >= worthwhileGain }, controls.NewButton("Use", nil, events.UseExact))
	r.header = r.part(r.drawTableHeader, ems(18, 2.4))
	r.summary = container.NewVBox(
		container.NewVBox(r.part(r.drawHeadline, ems(18, 6.9)), pins, limits, message), widget.NewSeparator(),
		container.NewVBox(r.part(r.drawCovertness, ems(18, 10.1)), regions),
		r.when(func() bool { return !r.report.Fixed }, withButton(r.part(r.drawGain, ems(12, 2.5)), useExact)), widget.NewSeparator(),
		newTableHeader(r.table, r.header))
	rows := container.NewStack(newDrawing(func(*renderer) {}, ems(0, leastTableEms)), r.table.list)
	// With many parts on a low screen the pane scrolls, so that it never makes the window taller.
	r.content = container.NewVScroll(container.New(layout.NewCustomPaddedLayout(4, 0, 6, 6), container.NewBorder(r.summary, nil, nil, nil, rows)))
	r.content.OnScrolled = func(fyne.Position) { r.header.Refresh() }
	return r
}

// Resize implements fyne.Widget.
func (r *Results) Resize(size fyne.Size) {
	r.BaseWidget.Resize(size)
	r.header.Refresh()
}

// part returns a drawing that follows the report, once that has a result.
func (r *Results) part(draw func(*renderer), minSize func(style) fyne.Size) *drawing {
	d := newDrawing(func(s *renderer) {
		if r.report.Result.Method != "" {
			draw(s)
		}
	}, minSize)
	r.drawings = append(r.drawings, d)
	return d
}

// when shows an object only while it is wanted, which may depend on those of earlier calls.
func (r *Results) when(wanted func() bool, object fyne.CanvasObject) fyne.CanvasObject {
	object.Hide()
	r.optional = append(r.optional, optionalPart{object: object, wanted: wanted})
	return object
}

// group stacks optional parts, and is there while any of them is.
func (r *Results) group(parts ...fyne.CanvasObject) fyne.CanvasObject {
	return r.when(func() bool { return slices.ContainsFunc(parts, fyne.CanvasObject.Visible) }, container.New(layout.NewCustomPaddedVBoxLayout(0), parts...))
}

func withButton(text, button fyne.CanvasObject) fyne.CanvasObject {
	return container.NewBorder(nil, nil, nil, container.NewCenter(button), text)
}

// CreateRenderer implements fyne.Widget.
func (r *Results) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(r.content)
}

// SetReport shows a report.
func (r *Results) SetReport(report Report) {
	resized := report.CovertnessFirst != r.report.CovertnessFirst
	if resized {
		slices.Reverse(r.summary.Objects[:3])
	}
	r.report = report
	r.table.update()
	for i, p := range r.optional {
		height := float32(0)
		if SetVisible(p.object, p.wanted()); p.object.Visible() {
			height = p.object.MinSize().Height
		}
		r.optional[i].height, resized = height, resized || height != p.height
	}
	if resized {
		r.content.Refresh()
	}
	for _, d := range r.drawings {
		d.Refresh()
	}
}

// SetSelection highlights the selected receivers.
func (r *Results) SetSelection(nodes []engine.Node) {
	r.table.setSelection(nodes)
}

func (l style) mutedIf(stale bool, foreground color.Color) color.Color {
	if stale {
		return l.muted
	}
	return foreground
}

// lineEms is the pitch of the lines of small print.
const lineEms = 1.25

// valueStyle is that of the result's numbers in small print.
func (r *Results) valueStyle(s *renderer) textStyle {
	return s.caption().colored(s.mutedIf(r.report.Stale, s.foreground)).changing()
}

// drawValue writes a line with a label and a value.
func (r *Results) drawValue(s *renderer, y float32, label, value string) {
	x, p := s.text(0, y, label+" ", s.caption()), r.valueStyle(s)
	s.text(x, y, p.elide(value, s.size.Width-x), p)
}

func (r *Results) drawHeadline(s *renderer) {
	result, unit := r.report.Result, r.report.Unit
	value := r.valueStyle(s)
	large, small := value.strong().sized(2.6*s.em), s.caption()

	r.drawSoleLimit(s, s.text(0, 0, headlineLabel(result), small))
	rate, unitWidth := numtext.Significant(unit.FromNats(result.ObjectiveValue()), 4), 5.6*s.em
	middle := 0.95*s.em + large.height()/2
	if room := s.size.Width - unitWidth - s.em/2; large.width(rate) > room {
		large = large.sized(whole(large.size*room/large.width(rate) - 0.5))
	}
	x := s.text(0, middle-large.height()/2, rate, large)
	s.paragraph(x+s.em/2, 1.45*s.em, unitWidth, string(unit)+" per channel use", small, 2)

	line, p := methodLine(result, unit), small.changing()
	if r.report.Note != "" {
		line, p = r.report.Note, small.colored(s.caution)
	} else if result.Status == engine.Limit {
		p = p.colored(s.caution)
	}
	s.text(0, 4.2*s.em, p.elide(line, s.size.Width), p)

	r.drawValue(s, 5.45*s.em, "Total power", powerText(result.TotalPowerMW))
	if result.PilotLength > 0 {
		block, _ := r.report.Scenario.Text("fast_varying.block_length")
		pilots := fmt.Sprintf("%d of %s", result.PilotLength, block)
		s.textRight(s.size.Width, 5.45*s.em, pilots, value)
		s.textRight(s.size.Width-value.width(pilots), 5.45*s.em, "Pilots ", small)
	}
}

// methodLine names the method, and the upper bound where it lies above the rate.
func methodLine(result engine.Result, unit plots.RateUnit) string {
	const negligible = 1e-6
	line := result.Method.Label()
	if result.Status == engine.Limit {
		line = "Work limit reached"
	}
	if bound := result.UpperBound; bound.Set && bound.Value > result.ObjectiveValue()*(1+negligible) {
		line += "; upper bound " + numtext.Significant(unit.FromNats(bound.Value), 4)
	}
	return line
}

// worthwhileGain is the least gain that the pane offers to take.
const worthwhileGain = 0.001

// gain is the fraction of the rate that the method "exact" would add.
func (r *Results) gain() float64 {
	if !r.report.ExactRate.Set || r.report.Result.ObjectiveValue() == 0 {
		return 0
	}
	return r.report.ExactRate.Value/r.report.Result.ObjectiveValue() - 1
}

func (r *Results) drawGain(s *renderer) {
	gain, p := r.gain(), s.caption()
	text := "Spending the true covertness would give "
	if r.report.Result.Method != r.report.Result.Regime.DefaultMethod() {
		// Part of the gain is then a better allocation.
		text = "The method “" + engine.Exact.Label() + "” would give "
	}
	switch method := r.report.Result.Method; {
	case method == engine.Exact && leavesCovertnessUnspent(r.report.Result):
		text = "The cap is reached before the true covertness is spent."
	case method == engine.Exact:
		text = "These powers spend the true covertness, so " + r.report.Result.Covertness.BoundName + " may pass ε."
	case method == engine.Manual:
		text = "The powers are frozen. Select a receiver to set its power by hand."
	case !r.report.ExactRate.Set:
		text += "…"
	case gain < worthwhileGain:
		text += "no more rate."
	case gain < 1:
		text, p = text+numtext.Significant(100*gain, 2)+"% more rate.", p.colored(s.foreground)
	default:
		text, p = text+numtext.Significant(1+gain, 3)+" times the rate.", p.colored(s.foreground)
	}
	s.paragraph(0, 0, s.size.Width, text, p, 2)
}
