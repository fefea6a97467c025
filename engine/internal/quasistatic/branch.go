package quasistatic

import (
	"math"
	"slices"
)

// split divides a region whose bound rests on a mixture of two choices, one
// over the budget and one under it, so that neither part holds that mixture.
// It returns nil when the two differ only along concave stretches.
//
// The number of links served and the odd link's χ come first, because they do
// not name a link: naming one of many near twins only calls up the next.
func (t *tree) split(g *region, over, under *choice) []*region {
	left, right := *g, *g
	swapped, swappedCost := swappedLinks(over, under)
	switch {
	case over.count != under.count:
		left.most = (over.count + under.count - 1) / 2
		right.fewest = left.most + 1
	case len(swapped) > 0 && math.Abs(swappedCost) >= math.Abs(over.oddCost-under.oddCost):
		left.roles, right.roles = t.splitRoles(g.roles, swapped[len(swapped)/2])
	default:
		middle := EtaInverse((over.oddCost + under.oddCost) / 2)
		if over.oddCost == under.oddCost || middle <= g.oddLow || middle >= g.oddHigh {
			return nil
		}
		left.oddHigh, right.oddLow = middle, middle
	}
	return []*region{&left, &right}
}

// swappedLinks returns the links that are concave in over alone, and how much
// more they spend than those that are concave in under alone.
func swappedLinks(over, under *choice) (links []int, cost float64) {
	for k := range over.cost {
		if (over.cost[k] > 0) != (under.cost[k] > 0) {
			cost += over.cost[k] - under.cost[k]
			if over.cost[k] > 0 {
				links = append(links, k)
			}
		}
	}
	return links, cost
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
