package widgets

import (
	"math"
	"strconv"

	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"covertlab/engine"
)

// sliderSteps is how many presses of an arrow key cross a slider.
const sliderSteps = 100

// fieldSlider moves a field over the range that people play with, through
// round values. A typed value may lie beyond its ends.
type fieldSlider struct {
	widget.Slider

	row *fieldRow
	// moving keeps the thumb under the pointer while the value is rounded.
	moving bool
}

func newFieldSlider(row *fieldRow) *fieldSlider {
	s := &fieldSlider{row: row}
	s.Max, s.Step = sliderSteps, 1
	s.ExtendBaseWidget(s)
	s.OnChanged = func(position float64) {
		s.moving = true
		row.submit(strconv.FormatFloat(s.valueAt(position/sliderSteps), 'f', -1, 64), row.form.events.Gesture)
		s.moving = false
	}
	s.OnChangeEnded = func(float64) { row.form.events.EndGesture() }
	return s
}

func (s *fieldSlider) valueAt(fraction float64) float64 {
	span := s.row.field.Slider
	value := span.From + fraction*(span.To-span.From)
	step := math.Pow(10, math.Floor(math.Log10((span.To-span.From)/sliderSteps)))
	if span.Log {
		value = span.From * math.Pow(span.To/span.From, fraction)
		step = math.Pow(10, math.Floor(math.Log10(value))-1)
	}
	if s.row.field.Kind == engine.IntegerField {
		step = max(step, 1)
	}
	return min(max(roundedTo(value, step), span.From), span.To)
}

func (s *fieldSlider) display(text string) {
	if s.moving {
		return
	}
	span, fraction := s.row.field.Slider, 0.0
	if value, err := strconv.ParseFloat(text, 64); err == nil {
		fraction = (value - span.From) / (span.To - span.From)
		if span.Log {
			fraction = math.Log(value/span.From) / math.Log(span.To/span.From)
		}
	}
	s.Value = math.Round(min(max(fraction, 0), 1) * sliderSteps)
	s.Refresh()
}

func (s *fieldSlider) MouseIn(e *desktop.MouseEvent) {
	s.Slider.MouseIn(e)
	s.row.form.onAttention(s.row, false)
}
