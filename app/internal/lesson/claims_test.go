package lesson

import (
	"strings"
	"testing"
)

// claims backs a step's right prediction and the qualitative statements of its
// text. They are conditions, which must hold wherever the task is met.
type claims struct {
	answer string
	// cases adds to the step's own: "KEY=VALUE KEY=VALUE".
	cases map[string]string
	hold  []string
	// anyLargeMove marks a task that only asks the student to look.
	anyLargeMove bool
}

func claimsOf(t *testing.T, step Step) claims {
	t.Helper()
	said, known := claimsByTitle[step.Title]
	if !known || said.answer != step.Choices[step.Answer] {
		t.Fatalf("nothing backs the answer %q of %q", step.Choices[step.Answer], step.Title)
	}
	for name, settings := range said.cases {
		for setting := range strings.FieldsSeq(settings) {
			key, text, _ := strings.Cut(setting, "=")
			step.script.cases[name] = append(step.script.cases[name], change{key, text})
		}
	}
	return said
}

func (c claims) check(t *testing.T, step Step, now State, page Page) {
	t.Helper()
	at := &reading{script: step.script, now: now}
	for _, claim := range c.hold {
		if !must(step.script.parseCondition(claim))(t.Context(), at) {
			t.Errorf("%q is false (%v) at %q:\n%s", claim, at.err, page.Progress, page.Explanation)
		}
	}
	if strings.Contains(page.Explanation, "none") || strings.Contains(page.Explanation, "e+") {
		t.Errorf("a number is missing or unreadable: %s", page.Explanation)
	}
}

type cases = map[string]string

var claimsByTitle = map[string]claims{
	"Two ways to be wrong": {answer: "They rise", hold: []string{"misses > start.misses", "false_alarms < start.false_alarms"}},
	"The best the adversary can do": {answer: "Where the histograms cross", hold: []string{
		"best_errors.energy < 1.01 - total_variation", "errors > 0.99 - total_variation", "start.errors > errors + 0.2"}},
	"What covert means": {answer: "Just over half the time", hold: []string{
		"guesses_right > 0.5", "guesses_right <= 0.55", "best_errors.energy > 0.89"}},
	"The price of a smaller ε": {answer: "It falls about tenfold", cases: cases{"tenth": "quasi_static.epsilon=0.01"}, hold: []string{
		"start.total_power_mw / start.tenth.total_power_mw > 8", "start.total_power_mw / start.tenth.total_power_mw < 14",
		"start.sum_rate / sum_rate < start.total_power_mw / total_power_mw", "total_variation > 0.999 * epsilon"}},

	"Steady noise is no cover": {answer: "It does not change", anyLargeMove: true, hold: []string{
		"total_variation = start.total_variation", "not covert", "hurried.total_variation < total_variation / 4"}},
	"Uncertainty is cover": {answer: "Both", hold: []string{"total_variation < start.total_variation", "sum_rate < start.sum_rate"}},
	"Only the ratio counts": {answer: "It stays the same", hold: []string{
		"start.total_variation <= epsilon", "start.louder.total_variation = start.total_variation", "start.louder.sum_rate > start.sum_rate",
		"total_variation < receivers.1.chi", "total_variation > 0.8 * receivers.1.chi",
		"jammer.power_dbm > start.jammer.power_dbm", "receivers.1.power_dbm > start.receivers.1.power_dbm"}},
	"How loud is loud enough?": {answer: "It levels off", cases: cases{"loud": "jammer.power_dbm=40"}, hold: []string{
		"total_variation = start.total_variation", "start.loudest.sum_rate > start.loud.sum_rate",
		"start.loudest.sum_rate < 1.01 * start.loud.sum_rate", "start.loudest.sum_rate < 1.07 * sum_rate"}},

	"Place the jammer": {answer: "Near the adversary", hold: []string{
		"jammer.to_adversary < start.jammer.to_adversary", "jammer.to_adversary < jammer.to_transmitter",
		"receivers.1.chi = start.receivers.1.chi", "path_loss_exponent = 4"}},
	"Place the receiver": {answer: "No, the same", hold: []string{
		"total_power_mw = start.total_power_mw", "receivers.1.to_jammer > start.receivers.1.to_jammer",
		"start.receivers.1.to_transmitter > 150", "receivers.1.x > 0"}},
	"Play the adversary": {answer: "Yes, in the right direction", hold: []string{
		"start.total_variation <= epsilon", "not covert", "adversary.to_transmitter > start.adversary.to_transmitter",
		"adversary.to_jammer / start.adversary.to_jammer > adversary.to_transmitter / start.adversary.to_transmitter"}},
	"An adversary you cannot see": {answer: "Beside the transmitter", hold: []string{
		"jammer.to_transmitter < 50", "sum_rate < start.sum_rate / 2", "bound = total_variation"}},

	"Sharing the budget": {answer: "It rises", hold: []string{
		"sum_rate > start.sum_rate", "receivers.1.rate < start.receivers.1.rate", "covert",
		"start.receivers.1.share > 0.85", "start.bound <= epsilon"}},
	"Who gets more?": {answer: "Lowers it", hold: []string{"receivers.2.rate < receivers.1.rate", "start.receivers.1.rate > receivers.2.rate"}},
	"Nothing at all": {answer: "Yes", hold: []string{
		"receivers.2.share = 0", "receivers.2.to_jammer < 250", "equal.sum_rate < sum_rate"}},
	"Twins, treated differently": {answer: "All to one of them", hold: []string{
		"served = 1", "sum_rate > 1.1 * start.sum_rate", "start.receivers.1.rate = start.receivers.2.rate",
		"receivers.1.chi + receivers.2.chi > 2 * start.receivers.1.chi", "transmitter.antennas = 1"}},

	"Every message is a gamble": {answer: "It rises: gamble more", hold: []string{
		"receivers.1.to_jammer < start.receivers.1.to_jammer", "receivers.1.outage > start.receivers.1.outage",
		"sum_rate = receivers.1.code_rate - receivers.1.code_rate * receivers.1.outage"}},
	"Buying reliability": {answer: "Less outage, less rate", hold: []string{
		"jammer.power_dbm < start.jammer.power_dbm", "receivers.1.outage < start.receivers.1.outage", "sum_rate < start.sum_rate"}},
	"Antennas are free covertness": {answer: "It stays the same", hold: []string{
		"total_variation = start.total_variation", "total_power_mw = start.total_power_mw", "covert"}},
	"The exchange rate": {answer: "Ten", cases: cases{"traded": "quasi_static.epsilon=0.002 transmitter.antennas=40"}, hold: []string{
		"start.traded.sum_rate > 0.95 * start.sum_rate", "start.traded.sum_rate < 1.05 * start.sum_rate",
		"transmitter.antennas * epsilon > 0.8 * start.transmitter.antennas * start.epsilon"}},

	"Two detectors, one band": {answer: "No better", hold: []string{
		"best_errors.energy - best_errors.likelihood_ratio < 0.01", "best_errors.likelihood_ratio - best_errors.energy < 0.01"}},
	"Adding up sixteen bands": {answer: "Nowhere near", hold: []string{
		"served = 16", "best_errors.energy > 1.2 - total_variation", "best_errors.energy > 0.85"}},
	"Listen where it is quiet": {answer: "The quietest", hold: []string{"errors < best_errors.energy - 0.15"}},
	"Design for the best adversary": {answer: "A quarter or less", cases: cases{"quarter": "receivers.power_dbm=2.4"}, hold: []string{
		"start.best_errors.energy > 1 - epsilon", "start.quarter.total_variation > epsilon", "start.receivers.power_dbm = 8.4"}},

	"Learn the channel, or use it": {answer: "It rises, then falls", hold: []string{
		"sum_rate > 2 * start.sum_rate", "sum_rate > 2 * start.mostly_pilots.sum_rate", "covert"}},
	"Weak pilots": {answer: "It gets longer", hold: []string{
		"receivers.pilot_dbm < start.receivers.pilot_dbm", "pilots > start.pilots", "sum_rate < start.sum_rate"}},
	"A longer message must whisper": {answer: "Ten times", hold: []string{
		"start.total_power_mw * start.total_power_mw * start.fast_varying.blocks > 0.9 * total_power_mw * total_power_mw * fast_varying.blocks",
		"start.total_power_mw * start.total_power_mw * start.fast_varying.blocks < 1.1 * total_power_mw * total_power_mw * fast_varying.blocks"}},
	"The square-root law": {answer: "25 times", cases: cases{"long": "fast_varying.blocks=10000"}, hold: []string{
		"start.fast_varying.blocks = 100", "start.sum_rate / long.sum_rate > 9", "start.sum_rate / long.sum_rate < 11",
		"sum_rate * sum_rate * fast_varying.blocks > 0.9 * start.sum_rate * start.sum_rate * start.fast_varying.blocks",
		"sum_rate * sum_rate * fast_varying.blocks < 1.1 * start.sum_rate * start.sum_rate * start.fast_varying.blocks"}},

	"A bound is not the truth": {answer: "Not necessarily", hold: []string{"start.bound < epsilon", "total_variation < bound"}},
	"The paper's best jamming power": {answer: "It peaks, then falls", cases: cases{"quieter": "jammer.power_dbm=35"}, hold: []string{
		"sum_rate > 2 * start.sum_rate", "sum_rate > 2 * start.loud.sum_rate",
		"start.loud.total_power_mw / start.quieter.total_power_mw > 3", "start.loud.total_power_mw / start.quieter.total_power_mw < 3.3"}},
	"Watch the true value": {answer: "It falls", hold: []string{
		"jammer.power_dbm > start.jammer.power_dbm", "bound = epsilon", "total_variation < start.total_variation", "sum_rate < start.sum_rate"}},
	"Spend the true budget": {answer: "Better", cases: cases{"between": "jammer.power_dbm=35", "loudest": "jammer.power_dbm=50"}, hold: []string{
		"covert", "bound > epsilon", "sum_rate > 1.2 * start.true_at_peak.sum_rate",
		"between.sum_rate > start.true_at_peak.sum_rate", "sum_rate > between.sum_rate", "loudest.sum_rate > sum_rate"}},

	"A hilltop that is not the summit": {answer: "It falls", hold: []string{
		"start.shifted.sum_rate < 0.97 * start.sum_rate", "start.shifted.bound > 0.995 * start.bound", "start.shifted.bound < 1.005 * start.bound",
		"start.shifted.receivers.2.share > 0.095", "start.shifted.receivers.2.share < 0.105",
		"start.bound <= epsilon", "start.receivers.1.share > 0.95", "receivers.2.share > 0.5"}},
	"SCA: solve an easier problem": {answer: "It grows", hold: []string{
		"epsilon > start.epsilon", "start.sum_rate / start.best.sum_rate > 0.98", "bound < 0.9 * epsilon", "iterations > 1"}},
	"Polyblock: close in from outside": {answer: "It only falls", cases: cases{"best": "quasi_static.method=global"}, hold: []string{
		"polyblock.upper_bound < start.polyblock.upper_bound", "plot.step > 3",
		"polyblock.rate <= best.upper_bound", "polyblock.upper_bound >= best.sum_rate"}},
	"The certificate": {answer: "Some of them", cases: cases{"true": "quasi_static.method=exact"}, hold: []string{
		"quasi_static.method is global", "served > 1", "served < 12", "start.served = 12",
		"sum_rate > start.sum_rate", "start.true.sum_rate > upper_bound"}},
}
