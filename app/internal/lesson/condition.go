package lesson

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"covertlab/app/internal/figures"
	"covertlab/engine"
)

// condition is one requirement of a goal.
type condition func(at *reading) bool

// roundingSlack is the relative difference within which two values are equal.
// An optimiser that fills the budget meets "bound <= epsilon" only that closely.
const roundingSlack = 1e-9

func same(a, b float64) bool {
	return math.Abs(a-b) <= roundingSlack*min(math.Abs(a), math.Abs(b))
}

var comparisons = map[string]func(a, b float64) bool{
	"<":  func(a, b float64) bool { return a < b && !same(a, b) },
	"<=": func(a, b float64) bool { return a < b || same(a, b) },
	"=":  same,
	">=": func(a, b float64) bool { return a > b || same(a, b) },
	">":  func(a, b float64) bool { return a > b && !same(a, b) },
}

// allHold stops at the first condition that fails, so a goal lists its costly
// ones last.
func allHold(conditions []condition, at *reading) bool {
	for _, holds := range conditions {
		if !holds(at) {
			return false
		}
	}
	return true
}

func (s *script) parseCondition(text string) (condition, error) {
	words, err := splitWords(text)
	if err != nil {
		return nil, err
	}
	if verdict := strings.Join(words, " "); verdict == "covert" || verdict == "not covert" {
		return func(at *reading) bool {
			return at.value(reference{measure: isCovert}) == truth(verdict == "covert")
		}, nil
	}
	if len(words) == 3 && words[1] == "is" {
		return s.parseChoiceCondition(words[0], words[2])
	}
	for i, word := range words {
		if compare := comparisons[word]; compare != nil {
			holds, err := s.parseOperation(words[:i], words[i+1:], func(a, b float64) float64 { return truth(compare(a, b)) })
			return func(at *reading) bool { return holds(at) == 1 }, err
		}
	}
	return nil, errors.New(`write a comparison with spaces, as in "sum_rate >= 6", or "covert", "not covert" or "KEY is CHOICE"`)
}

// parseChoiceCondition reads "KEY is CHOICE".
func (s *script) parseChoiceCondition(key, choice string) (condition, error) {
	if key == detectorKey {
		detector, err := oneOf(detectors, choice)
		return func(at *reading) bool {
			return (at.now.Plot.Detector == figures.Energy) == (detector == figures.Energy)
		}, err
	}
	chosen, err := s.start.Scenario.With(key, choice)
	if err != nil {
		return nil, err
	}
	if field, _ := engine.LookupField(key); field.Kind != engine.ChoiceField && field.Kind != engine.SwitchField {
		return nil, fmt.Errorf("%s is not a choice; compare it with =, < or >", field.Key)
	}
	want, err := chosen.Text(key)
	return func(at *reading) bool {
		have, err := at.now.Scenario.Text(key)
		return err == nil && have == want
	}, err
}
