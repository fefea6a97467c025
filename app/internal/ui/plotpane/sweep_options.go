package plotpane

import (
	"slices"
	"strings"

	"covertlab/app/internal/figures"
	"covertlab/app/internal/phrase"
	"covertlab/engine"
	"covertlab/internal/controls"
)

// mostReceiverCurves is how many receivers have a colour of their own.
const mostReceiverCurves = 8

// usualDistances are on offer whatever is selected.
var usualDistances = []string{"receivers.to_transmitter", "adversary.to_transmitter", "jammer.to_adversary", "jammer.to_transmitter"}

// hasVariable reports whether the regime of s reads the key, and s has its node.
func hasVariable(s engine.Scenario, key string) bool {
	field, err := engine.LookupVariable(key)
	if err != nil || field.Regime != "" && field.Regime != s.Regime {
		return false
	}
	nodes, _ := s.DistanceNodes(key)
	_, err = s.Text(key)
	return err == nil || nodes != nil || key == engine.TotalPowerKey
}

func hasQuantity(s engine.Scenario, key string) bool {
	q, err := engine.LookupQuantity(key)
	_, owned := figures.OwnerOf(s, key)
	return err == nil && q.In(s.Regime) && (owned == q.PerReceiver() || figures.OfEachReceiver(q))
}

// variableOptions lists what can stand on the x axis of s: first what papers
// vary most, and last what belongs to the selected nodes, if that is one.
func variableOptions(s engine.Scenario, selection []engine.Node) []controls.Option[string] {
	favourite := slices.Concat([]string{figures.FirstVariable(s), engine.TotalPowerKey}, usualDistances)
	var common, individual []string
	for _, f := range engine.Fields() {
		section, leaf, inSection := strings.Cut(f.Key, ".")
		if len(selection) == 1 && (section == "receivers" && selection[0].IsReceiver() || section == "adversary" && selection[0].IsAdversary()) {
			individual = append(individual, selection[0].Key()+"."+leaf)
		}
		switch {
		case section == "receivers" && (f.Unit == "m" || f.Optional):
		case f.Slider != engine.Span{} && inSection:
			favourite = append(favourite, f.Key)
		default:
			common = append(common, f.Key)
		}
	}
	for _, anchor := range []engine.Node{engine.TransmitterNode, engine.JammerNode, engine.AdversaryNode} {
		if len(selection) == 1 {
			individual = append(individual, engine.DistanceKey(selection[0], anchor))
		}
	}
	var options []controls.Option[string]
	for _, key := range slices.Concat(favourite, common, individual) {
		if hasVariable(s, key) && figures.Matters(s, key) {
			options = withOption(options, key, variableName(s, key))
		}
	}
	return options
}

// withOption adds a value that is missing. A picker tells its lines by their labels.
func withOption(options []controls.Option[string], value, label string) []controls.Option[string] {
	if value == "" || controls.IndexOf(options, value) >= 0 {
		return options
	}
	for slices.ContainsFunc(options, func(o controls.Option[string]) bool { return o.Label == label }) {
		label += " "
	}
	return append(options, controls.Named(value, label))
}

func shortName(s engine.Scenario, n engine.Node) string {
	return phrase.OneLine(s.NodeName(n), 16)
}

// variableName names a key as the user knows it.
func variableName(s engine.Scenario, key string) string {
	if nodes, anchor := s.DistanceNodes(key); nodes != nil {
		mover := shortName(s, nodes[0])
		if strings.HasPrefix(key, "receivers.to") {
			mover = "Receivers"
		}
		return "Distance: " + mover + " to " + shortName(s, anchor)
	}
	field, _ := engine.LookupVariable(key)
	if n, owned := figures.OwnerOf(s, key); owned {
		return shortName(s, n) + ": " + field.Label
	}
	return field.Name
}

// quantityOptions lists what can stand on the y axis of s. A value holds keys with commas between them.
func quantityOptions(s engine.Scenario, selection []engine.Node) []controls.Option[string] {
	favourite := []string{"sum_rate", "detection_error", "bound,total_variation"}
	var each, common, individual []string
	for _, q := range engine.Quantities() {
		switch {
		case !q.In(s.Regime):
		case q.PerReceiver():
			all := q.Key
			if len(s.Receivers) > mostReceiverCurves {
				all = forReceivers(s, q, s.Nodes())
			}
			each, individual = append(each, all), append(individual, forReceivers(s, q, selection))
		default:
			common = append(common, q.Key)
		}
	}
	var options []controls.Option[string]
	for _, keys := range slices.Concat(favourite, each, common, individual) {
		options = withOption(options, keys, quantitiesName(s, keys))
	}
	return options
}

// forReceivers returns the keys of a quantity for the first enabled receivers among some nodes.
func forReceivers(s engine.Scenario, q engine.Quantity, nodes []engine.Node) string {
	var keys []string
	for _, n := range nodes {
		if n.IsReceiver() && s.Receivers[n].Enabled && len(keys) < mostReceiverCurves {
			keys = append(keys, q.For(n).Key)
		}
	}
	return strings.Join(keys, ",")
}

func quantitiesName(s engine.Scenario, keys string) string {
	shown := figures.ShownBy(engine.SweepSpec{Show: strings.Split(keys, ",")})
	first := shown[0]
	switch {
	case keys == "bound,total_variation":
		return "Total variation and its bound"
	case first.Unit == engine.DBm && !first.PerReceiver() || first.Unit == engine.Milliwatts:
		return first.Label + " (" + string(first.Unit) + ")"
	}
	name := first.Label
	if n, owned := figures.OwnerOf(s, first.Key); owned {
		name += " of " + shortName(s, n)
	} else if first.PerReceiver() {
		name += " of each receiver"
	}
	if len(shown) > 1 {
		name += " and " + phrase.Count(len(shown)-1, "other")
	}
	return name
}

// shownKeys is the value of a sweep among quantityOptions.
func shownKeys(spec engine.SweepSpec) string {
	var keys []string
	for _, q := range figures.ShownBy(spec) {
		keys = append(keys, q.Key)
	}
	return strings.Join(keys, ",")
}
