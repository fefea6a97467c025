package figures

import (
	"strings"

	"covertlab/engine"
	"covertlab/plots"
)

// digits is the precision of numbers in titles and legends.
const digits = 3

// rateText writes one of the engine's rates with its unit.
func rateText(nats float64, u plots.RateUnit) plots.Text {
	return plots.Textf("%s %s", plots.Value(u.FromNats(nats), digits), u.Short())
}

// goalAxis shows the value that the methods maximise.
func goalAxis(goal engine.Goal, u plots.RateUnit) plots.Axis {
	return plots.RateAxis(plots.Plain(goal.Label()), u)
}

// headline names a result's method and its objective, and what qualifies them.
func headline(r engine.Result, u plots.RateUnit) plots.Text {
	text := plots.Textf("%s: %s %s", r.Method.Label(), strings.ToLower(r.Goal.Label()), rateText(r.ObjectiveValue(), u))
	if caveat := caveatOf(r); caveat != "" {
		text += " (" + caveat + ")"
	}
	return text
}

func caveatOf(r engine.Result) plots.Text {
	switch {
	case !r.Covertness.Covert && r.Covertness.TotalVariation.Set:
		return "not covert"
	case !r.Covertness.Covert && r.Method == engine.Manual:
		return "bound above $ε$"
	case r.ExceedsCap():
		return "above the power cap"
	case r.Status == engine.Limit:
		return "work limit"
	default:
		return ""
	}
}

// symbolText sets a field's symbol, such as "P_R": an italic letter with an
// upright subscript, since that abbreviates a word. An index k is a symbol itself.
func symbolText(symbol string) plots.Text {
	letter, subscript, ok := strings.Cut(symbol, "_")
	// A true superscript can stand above the subscript.
	letter = strings.TrimSuffix(letter, "²")
	var power plots.Text
	if strings.Contains(symbol, "²") {
		power = "^2"
	}
	switch {
	case symbol == "":
		return ""
	case !ok:
		return plots.Textf("$%s$", letter) + power
	case subscript == "k":
		return plots.Textf("$%s_k$", letter) + power
	default:
		return plots.Textf("$%s$_{%s}", letter, subscript) + power
	}
}

// joined puts a separator between the parts that are not empty.
func joined(separator plots.Text, parts ...plots.Text) plots.Text {
	var whole plots.Text
	for _, part := range parts {
		if whole != "" && part != "" {
			whole += separator
		}
		whole += part
	}
	return whole
}

// message is a figure that says why it has nothing to show.
func message(words plots.Text) plots.Figure {
	hidden := plots.Axis{Hidden: true}
	return plots.Figure{Panels: []plots.Panel{{X: hidden, Y: hidden, Message: words}}}
}

// titled is a figure of these panels.
func titled(title plots.Text, panels ...plots.Panel) plots.Figure {
	return plots.Figure{Title: title, Panels: panels}
}
