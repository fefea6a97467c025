package quasistatic

import (
	"math"
	"slices"
)

// quotaPreference weighs a split by quota against the other kinds.
const quotaPreference = 4

// groupChange is how two choices differ in one group.
type groupChange struct {
	overCount, underCount int
	// added lists the links that are concave in the choice over the budget alone.
	added []int
	// cost is how much more they spend than those that are concave in the other alone.
	cost float64
}

// split divides a region whose bound rests on a mixture of two choices, one
// over the budget and one under it, so that neither part holds that mixture. It
// goes by their largest difference in cost, and returns nil when they differ
// only along concave stretches.
//
// Splits by a quota or by the odd link's χ name no link. That matters among
// near twins, where ruling out one only calls up the next.
func (t *tree) split(g *region, over, under *choice) []*region {
	changes := t.changes(over, under)
	group, weight := 0, 0.0
	for i, change := range changes {
		if w := change.weight(); w > weight {
			group, weight = i, w
		}
	}
	left, right := *g, *g
	middle := EtaInverse((over.odd.cost + under.odd.cost) / 2)
	switch change := changes[group]; {
	case math.Abs(over.odd.cost-under.odd.cost) > weight && g.oddLow < middle && middle < g.oddHigh:
		left.oddHigh, right.oddLow = middle, middle
	case change.overCount != change.underCount:
		left.quotas, right.quotas = slices.Clone(g.quotas), slices.Clone(g.quotas)
		left.quotas[group].most = (change.overCount + change.underCount - 1) / 2
		right.quotas[group].fewest = left.quotas[group].most + 1
	case len(change.added) > 0:
		left.roles, right.roles = t.splitRoles(g.roles, change.added[len(change.added)/2])
	default:
		return nil
	}
	return []*region{&left, &right}
}

func (t *tree) changes(over, under *choice) []groupChange {
	changes := make([]groupChange, len(t.rankings))
	for k, group := range t.groupOf {
		change, inOver, inUnder := &changes[group], over.cost[k] > 0, under.cost[k] > 0
		if inOver {
			change.overCount++
		}
		if inUnder {
			change.underCount++
		}
		if inOver != inUnder {
			change.cost += over.cost[k] - under.cost[k]
		}
		if inOver && !inUnder {
			change.added = append(change.added, k)
		}
	}
	return changes
}

func (c groupChange) weight() float64 {
	if c.overCount != c.underCount {
		return quotaPreference * math.Abs(c.cost)
	}
	return math.Abs(c.cost)
}

// splitRoles decides whether link k is silent or served, or if it must be
// served, whether it is concave or odd.
//
// A link that outdoes another could take over its χ and lose nothing. So some
// optimum serves every link that outdoes a served one.
func (t *tree) splitRoles(parent []roles, k int) (left, right []roles) {
	left, right = slices.Clone(parent), slices.Clone(parent)
	if parent[k]&silent == 0 {
		left[k] &^= odd
		right[k] &= odd
		return left, right
	}
	for j, link := range t.Links {
		if j >= k && t.Links[k].outdoes(link) {
			left[j] &= silent
		}
		if j <= k && link.outdoes(t.Links[k]) {
			right[j] &^= silent
		}
	}
	return left, right
}

// outdoes reports whether l has at least the SNR of other, whatever the jamming.
func (l Link) outdoes(other Link) bool {
	return l.Gain >= other.Gain && l.Gain/l.Noise >= other.Gain/other.Noise
}
