package figures

import (
	"bytes"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"

	"covertlab/engine"
	"covertlab/plots"
)

// fullRecipe has every field set.
func fullRecipe() Recipe {
	r := firstRecipe()
	r.Sweep.Show, r.CurveName = []string{"bound", "receivers.1.outage"}, "Mine"
	r.Pins = []Pin{{`"""Far'`, r.Scenario.Moved(engine.JammerNode, engine.Point{X: -300})}}
	r.Overlays = []Overlay{{Name: "Measured", Unit: plots.Bits, X: []float64{0.01, 0.02}, Y: []float64{0.5, 1e-7}}}
	return r
}

// firstRecipe has every field of the first release.
func firstRecipe() Recipe {
	s := engine.DefaultScenario()
	s.Name, s.Receivers = `A "test" <&>`, []engine.Receiver{engine.NewReceiver("Приёмник", engine.Point{X: 140.1, Y: -15})}
	return Recipe{
		Kind: Sweep, Scenario: s, Unit: plots.Nats, Look: Look{Title: "Cost in $", XLabel: "a_b", YLabel: " ", YScale: Logarithmic, Size: "2x1.5in", DPI: 72},
		Sweep: engine.SweepSpec{
			Vary: "quasi_static.epsilon", From: 0.001, To: 0.1, Steps: 3, Log: true, Methods: []engine.Method{engine.Global, engine.Equal},
			By: "transmitter.antennas", ByValues: []float64{2, 8}, Drops: 2, Centre: engine.Point{X: 150, Y: 1}, Radius: 30,
		},
		Now:   engine.Some(0),
		Layer: engine.Exposure, Extent: engine.Extent{Min: engine.Point{X: -1, Y: -2}, Max: engine.Point{X: 3, Y: 4}}, Columns: 5, Rows: 6,
		Name: "polyblock", OwnScenario: true, Step: 7, Trials: 8, Detector: Energy, Threshold: engine.Some(-0.5),
	}
}

func mustExport(tb testing.TB, r Recipe, format plots.Format) []byte {
	tb.Helper()
	file, err := r.Export(mustBuild(tb, r), format)
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

func TestAPNGMakesItselfAgain(t *testing.T) {
	want := fullRecipe()
	for i, fields := 0, reflect.ValueOf(want); i < fields.NumField(); i++ {
		if fields.Field(i).IsZero() {
			t.Errorf("the test leaves out %s", fields.Type().Field(i).Name)
		}
	}
	file := mustExport(t, want, plots.PNG)
	got, err := ReadRecipe(bytes.NewReader(file))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("read %+v (%v)\nwant %+v", got, err, want)
	}
	if !bytes.Equal(mustExport(t, got, plots.PNG), file) {
		t.Error("the figure made again differs")
	}
}

func TestOldFilesStayReadable(t *testing.T) {
	file, err := os.ReadFile("testdata/version1.png")
	if err != nil {
		t.Fatal(err)
	}
	want := firstRecipe()
	want.YScale = "" // the file is older than this setting
	if got, err := ReadRecipe(bytes.NewReader(file)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("read %+v (%v)", got, err)
	}
}

func TestRecipeHoldsTheLargestScenario(t *testing.T) {
	want := Recipe{Kind: Allocation, Scenario: crowdOf(engine.MaxReceivers), Look: Look{DPI: 72}}
	if got, err := ReadRecipe(bytes.NewReader(mustExport(t, want, plots.PNG))); err != nil || !got.Scenario.Equal(want.Scenario) {
		t.Errorf("the scenario came back changed (%v)", err)
	}
}

func TestReadRecipeSaysWhatIsWrong(t *testing.T) {
	page, _ := plots.ParsePage("100x100px", 0)
	for note, want := range map[string]string{
		"":                                       "holds no CovertLab figure",
		"{":                                      "damaged settings",
		"null":                                   "without a version",
		strings.Repeat("[", 1<<20):               "damaged settings",
		`{"kind":[],"version":99}`:               "newer CovertLab",
		`{"version":1,"kind":"pie"}`:             `kind "pie"`,
		`{"version":1,"kind":"map","unit":"Hz"}`: `unit "Hz"`,
		`{"version":1,"kind":"map","scenario":"seeed = 1"}`:              "the scenario in this PNG: line 1",
		`{"sweep":{"methods":[""` + strings.Repeat(`,""`, 1<<20) + `]}}`: "a list takes more",
	} {
		file, err := plots.Export(plots.Figure{}, plots.PNG, page, []byte(note))
		if err != nil {
			t.Fatal(err)
		}
		var refused *engine.InputError
		if _, err := ReadRecipe(bytes.NewReader(file)); !errors.As(err, &refused) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v; want an InputError with %q", note, err, want)
		}
	}
}

func FuzzDecodeRecipe(f *testing.F) {
	note, err := fullRecipe().encode()
	if err != nil {
		f.Fatal(err)
	}
	f.Add(note)
	f.Add([]byte(`{"version":1,"kind":"map","extent":[1,2],"threshold":1e308}`))
	f.Fuzz(func(t *testing.T, note []byte) {
		r, err := decodeRecipe(note)
		if refused := new(*engine.InputError); err != nil {
			if !errors.As(err, refused) {
				t.Errorf("%v is not an InputError", err)
			}
			return
		}
		stored, err := r.encode()
		if err != nil {
			t.Fatal(err)
		}
		if again, err := decodeRecipe(stored); err != nil || !again.Scenario.Equal(r.Scenario) || again.Title != r.Title {
			t.Errorf("%+v comes back as %+v (%v)", r, again, err)
		}
	})
}

func TestUsersLabelsStayAsTyped(t *testing.T) {
	const typed = `$5 <a_b> & c^{2}\`
	r := Recipe{Kind: Allocation, Scenario: engine.DefaultScenario(), Look: Look{Title: "T " + typed, XLabel: "X " + typed, YLabel: "Y " + typed}}
	f := mustBuild(t, r)
	wantWords(t, mustApply(t, r.Look, f), "T "+typed, "X "+typed, "Y "+typed, "Rate (bit/use)")
	if title, x := f.Title.String(), f.Panels[0].X.Caption(); !strings.HasPrefix(title, "Certified optimum") || x != "Power (dBm)" {
		t.Errorf("the figure's own labels are now %q and %q", title, x)
	}
	if !bytes.Contains(mustExport(t, r, plots.SVG), []byte(`>X $5 &lt;a_b&gt; &amp; c^{2}\<`)) {
		t.Error("the SVG does not keep the label as text")
	}
}

func TestASpaceRemovesALabel(t *testing.T) {
	r := Recipe{Kind: Convergence, Scenario: engine.DefaultScenario(), Look: Look{Title: " ", XLabel: " "}}
	all := strings.Join(proofOn(t, mustApply(t, r.Look, mustBuild(t, r)), "column").Lines, "|")
	if strings.Contains(all, "sum rate") || strings.Contains(all, "in place of") || strings.Contains(all, "Iteration") || !strings.Contains(all, "Sum rate") {
		t.Errorf("the figure says %q", all)
	}
}
