package engine

import (
	"cmp"
	"slices"
	"sync"
)

// validationCopies lends Validate a scenario on the heap, which the table's
// locators need, so that it does not allocate one before every solve.
var validationCopies = sync.Pool{New: func() any { return new(Scenario) }}

// Validate returns an *InputError for the first value that is outside its
// limits. It names the field, the value and the range.
func (s Scenario) Validate() error {
	lent := validationCopies.Get().(*Scenario)
	*lent = s
	err := lent.checkFields()
	if check := s.Regime.entry().check; err == nil && check != nil {
		err = check(lent)
	}
	*lent = Scenario{}
	validationCopies.Put(lent)
	return err
}

// checkSolvable also refuses what may be saved and opened, but has no answer.
func (s *Scenario) checkSolvable() error {
	if err := s.Validate(); err != nil {
		return err
	}
	if s.Adversary.Disabled && !slices.ContainsFunc(s.MoreAdversaries, func(a Adversary) bool { return !a.Disabled }) {
		return refusal("", "no adversary is enabled, so there is nobody to hide from; enable at least one")
	}
	return s.checkMethod()
}

func (s *Scenario) checkFields() error {
	for i := range scenarioFields {
		f := &scenarioFields[i]
		for k := range f.count(s) {
			if err := f.check(f.slot(s, k)); err != nil && !f.unused(s, f.slot(s, k)) {
				return refusal(address{f, k}.key(), "%v", err)
			}
		}
	}
	if err := cmp.Or(adversaryList.CheckCount(s.adversaryCount()), receiverList.CheckCount(len(s.Receivers))); err != nil {
		return asRefusal(err)
	}
	for k := range s.Receivers {
		for i := range receiverFields {
			f := &receiverFields[i]
			if err := f.check(f.slot(s, k)); err != nil {
				return refusal(address{f, k}.key(), "%v", err)
			}
		}
	}
	return nil
}

func (f *Field) check(at slot) error {
	switch f.Kind {
	case NumberField, IntegerField:
		if value := f.numberIn(at); value.Set && !f.inRange(value.Value) {
			return f.checkNumber(value.Value)
		}
	case ChoiceField:
		if !slices.Contains(f.Choices, f.textIn(at)) {
			return f.notAChoice(*at.text)
		}
	}
	return nil
}
