package figures

import (
	"slices"
	"strings"
	"testing"

	"covertlab/engine"
	"covertlab/plots"
)

// againstThePaper compares two named receivers with the paper's four.
func againstThePaper(show ...string) Recipe {
	r := sweepRecipe("jammer.power_dbm", 20, 30, show...)
	r.Scenario.Receivers = r.Scenario.Receivers[:2]
	r.Scenario.Receivers[0].Name, r.Scenario.Receivers[1].Name = "Lab", "Gate"
	r.Pins = []Pin{{"paper", engine.DefaultScenario()}}
	return r
}

func TestAComparisonSaysWhatEachCurveIsAbout(t *testing.T) {
	for _, c := range []struct {
		show, vary   string
		objective    engine.Objective
		axis, legend string
		warnings     []string
	}{
		{show: "receivers.rate", axis: "Rate", legend: "This scenario|paper|Lab|Gate|Rx 1|Rx 2|Rx 3|Rx 4"},
		{show: "receivers.2.rate", axis: "Rate", legend: "This scenario, Gate|paper, Rx 2", warnings: []string{"its “Rx 2” for “Gate”."}},
		{show: "receivers.1.rate,receivers.2.rate", axis: "Rate", legend: "This scenario|paper|Lab|Gate|Rx 1|Rx 2", warnings: []string{"“Lab”, its “Rx 2”", "2 of the 4 receivers"}},
		{show: "sum_rate", vary: "receivers.1.y", objective: engine.MaxMin, axis: "Sum rate", legend: "This scenario|paper", warnings: []string{"its “Rx 1” for “Lab”."}},
		{show: "objective_value", axis: "Sum rate", legend: "This scenario|paper"},
		{show: "objective_value", objective: engine.MaxMin, axis: "Objective", legend: "This scenario, Least rate|paper, Sum rate", warnings: []string{"its sum rate is drawn against the least rate"}},
		{
			show: "upper_bound,min_rate", objective: engine.MaxMin, axis: "Rate", warnings: []string{"another objective"},
			legend: "This scenario|paper|Upper bound (least rate)|Least rate|Upper bound (sum rate)",
		},
	} {
		r := againstThePaper(strings.Split(c.show, ",")...)
		if r.Scenario.Objective = c.objective; c.vary != "" {
			r.Sweep.Vary = c.vary
		}
		f, warnings, err := Build(t.Context(), r, nil)
		if err != nil {
			t.Fatal(err)
		}
		if axis, legend := f.Panels[0].Y.Label.String(), strings.Join(legendOf(f), "|"); axis != c.axis || legend != c.legend || !slices.EqualFunc(warnings, c.warnings, strings.Contains) {
			t.Errorf("%s: the axis %q, the legend %q, and the warnings %q", c.show, axis, legend, warnings)
		}
	}
}

func TestEachCurveOfAComparisonHasItsOwnStyleAndKey(t *testing.T) {
	r := againstThePaper("receivers.rate")
	r.Scenario.Receivers[1].Name = "Rx 4"
	series := mustBuild(t, r).Panels[0].Series
	curves, keys := series[:6], series[8:]
	for i, curve := range curves {
		explains := func(key plots.Series) bool {
			return key.Style.Dash == curve.Style.Dash && (key.Style.Ink == curve.Style.Ink || key.Style.Ink == plots.Ink{})
		}
		matching := slices.DeleteFunc(slices.Clone(keys), func(key plots.Series) bool { return !explains(key) })
		if want := []plots.Text{"Lab", "Rx 4", "Rx 1", "Rx 2", "Rx 3", "Rx 4"}[i]; len(matching) != 1 || matching[0].Name != want {
			t.Errorf("%s has the keys %+v, want %s", curve.Name, matching, want)
		}
	}
}

func TestAKeptFigureOfEachReceiverFollowsTheScenario(t *testing.T) {
	r := sweepRecipe("jammer.power_dbm", 20, 30, "receivers.rate")
	r.Now, r.Legend = engine.Some(0), []string{"a", "b", "c", "d", "here"}
	saved, err := ReadSaved(SavedTOML([]Saved{r.Save("each", nil)}), r.Scenario)
	if err != nil {
		t.Fatal(err)
	}
	for want, change := range map[string]func(*engine.Scenario){
		"Rx 1|Rx 2|Rx 3|Rx 4|New abcd": func(s *engine.Scenario) {
			s.Receivers = append(s.Receivers, s.Receivers[0])
			s.Receivers[4].Name = "New"
		},
		"Rx 1|Rx 3|Rx 4 a":             func(s *engine.Scenario) { s.Receivers = slices.Delete(s.Receivers, 1, 2) },
		"Rx 1|Rx 2|Rx 4 ab":            func(s *engine.Scenario) { s.Receivers[2].Enabled = false },
		"Rx 1|Rx 2|Rx 3|Rx 4 abcdhere": func(s *engine.Scenario) { s.Jammer.X-- },
	} {
		s := r.Scenario.Clone()
		change(&s)
		now, err := Renumbered(saved, r.Scenario, s)[0].For(s)
		if err != nil {
			t.Fatal(err)
		}
		f := mustBuild(t, now)
		names := slices.DeleteFunc(legendOf(f), func(name string) bool { return name == OwnName })
		if got := strings.Join(names, "|") + " " + strings.Join(now.Legend, ""); got != want || len(f.Panels[0].Marks) != len(names) {
			t.Errorf("got %s and %d marks, want %s", got, len(f.Panels[0].Marks), want)
		}
	}
}
