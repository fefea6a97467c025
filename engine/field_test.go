package engine

import (
	"math"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestFieldsAreFullyDescribed(t *testing.T) {
	for _, f := range Fields() {
		if f.Label == "" || utf8.RuneCountInString(f.Label) > 20 || f.Name == "" || !strings.HasSuffix(f.Help, ".") {
			t.Errorf("%s needs a short label, a name and a sentence of help", f.Key)
		}
		if span := f.Slider; span != (Span{}) && (span.From >= span.To || !f.inRange(span.From) || !f.inRange(span.To) || span.Log && span.From <= 0) {
			t.Errorf("%s has the slider %+v", f.Key, span)
		}
	}
}

func TestFieldsCannotBeChangedFromOutside(t *testing.T) {
	looked, _ := LookupField("regime")
	looked.Choices[0] = "changed"
	Fields()[1].Choices[0] = "changed"
	if err := DefaultScenario().Validate(); err != nil {
		t.Error(err)
	}
}

func parseAs(t *testing.T, key, text string) (float64, error) {
	t.Helper()
	f, err := LookupField(key)
	if err != nil {
		t.Fatal(err)
	}
	return f.ParseNumber(text)
}

func TestParseNumberReadsWhatPeopleType(t *testing.T) {
	for key, cases := range map[string]map[string]float64{
		"quasi_static.epsilon": {
			"5e-3": 0.005, "0,005": 0.005, ".005": 0.005, ",005": 0.005, " 5E−3 ": 0.005, "0.5 %": 0.005, "5,0e-3": 0.005,
			"5×10⁻³": 0.005, "5 x 10^-3": 0.005, "5*10^-3": 0.005, "10^-3": 0.001, "10⁻⁶": 1e-6, "０．１": 0.1,
		},
		"jammer.power_dbm": {
			"−80": -80, "–80": -80, "- 80": -80, "+25": 25, "25.": 25, "25 dBm": 25, "25DBM": 25, "25\u00a0dBm": 25, "\u200e-3": -3,
			"300 mW": 24.771212547197, "1 W": 30, "1000mw": 30, "0,1 W": 20, "10 µW": -20, "10 μW": -20, "10 pW": -80, "-5 dBW": 25,
		},
		"receivers.2.x": {
			"1.2 km": 1200, "1,1km": 1100, "4.35 km": 4350, "250 cm": 2.5, "12 metres": 12, "-100 km": -100_000, "1.200": 1.2,
			"1 200": 1200, "1\u202f200,5": 1200.5, "1,200.5": 1200.5, "1.200,5": 1200.5, "1'200": 1200, "1200,125": 1200.125, "1,25": 1.25,
		},
		"fast_varying.blocks":       {"1e6": 1e6, "1,000,000": 1e6, "1.000.000": 1e6, "10 000": 1e4, "4,096": 4096, "20.0": 20, "20,00": 20},
		"fast_varying.block_length": {"100 symbols": 100},
	} {
		for text, want := range cases {
			if got, err := parseAs(t, key, text); err != nil || got != want {
				t.Errorf("%s: %q gives %v, %v; want %v", key, text, got, err, want)
			}
		}
	}
}

func TestParseNumberRefuses(t *testing.T) {
	for _, c := range []struct{ key, text, want string }{
		{"jammer.x", "1,000", `"1,000" could mean 1000 or 1`},
		{"jammer.x", "-150,500", "could mean -150500 or -150.5"},
		{"jammer.x", "1,200 km", "could mean"},
		{"fast_varying.blocks", "1,000", "could mean"},
		{"fast_varying.blocks", "10.000", "could mean 10 or 10000"},
		{"fast_varying.blocks", "2,5", "2.5 is not a whole number"},
		{"jammer.x", "", "a number is needed"},
		{"jammer.x", "nan", "not a number"},
		{"jammer.x", "inf", "not a number"},
		{"jammer.x", "0x10", "not a number"},
		{"jammer.x", "1 2", "not a number"},
		{"jammer.x", "1,2,3", "not a number"},
		{"jammer.x", "3²", "not a number"},
		{"jammer.x", "2.10^3", "not a number"},
		{"jammer.x", "1e999", "outside the range"},
		{"jammer.x", "101 km", "101000 m is outside the range -100000 to 100000 m"},
		{"jammer.x", "3 dBm", `"dBm" is not a unit of this field; use m, km`},
		{"jammer.x", "3 Mm", "megametres"},
		{"jammer.power_dbm", "25 dB", "use dBm"},
		{"jammer.power_dbm", "3 MW", "megawatts"},
		{"jammer.power_dbm", "0 mW", "above zero"},
		{"transmitter.antennas", "50%", "give a plain number"},
		{"quasi_static.epsilon", "0", "0 is outside the range 1e-6 to 0.99"},
		{"regime", "1", "does not hold a number"},
	} {
		t.Run(c.text, func(t *testing.T) {
			_, err := parseAs(t, c.key, c.text)
			wantRefusal(t, err, c.key, c.want)
		})
	}
}

func TestLookupFieldSuggestsTheNearestKey(t *testing.T) {
	for written, want := range map[string]string{
		"jammer.power":         "jammer.power_dbm",
		"jamer.power_dbm":      "jammer.power_dbm",
		"power_dbm":            "jammer.power_dbm",
		"antennas":             "transmitter.antennas",
		"quasi-static.epsilon": "quasi_static.epsilon",
		"fast.epsilon":         "fast_varying.epsilon",
		"path_loss":            "path_loss_exponent",
		"receiver.x":           "receivers.x",
		"receivers.3.pilot":    "receivers.3.pilot_dbm",
		"receivers[2].x":       "receivers.x",
	} {
		_, err := LookupField(written)
		wantRefusal(t, err, written, "did you mean "+want+"?")
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, text := range []string{"1.200,5 mW", "5×10⁻³", "−80 dBm", "1'200e-2"} {
		f.Add(text)
	}
	power, _ := LookupField("jammer.power_dbm")
	f.Fuzz(func(t *testing.T, text string) {
		value, err := power.ParseNumber(text)
		if err != nil {
			checkRefusalIsReadable(t, err)
		} else if math.IsNaN(value) || value < power.Min || value > power.Max {
			t.Errorf("%q gives %v", text, value)
		}
	})
}
