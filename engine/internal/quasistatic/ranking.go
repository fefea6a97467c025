package quasistatic

import (
	"cmp"
	"math"
	"slices"
)

// unranked is the rank of a link that is not in a ranking.
const unranked = math.MaxInt

// ranking picks which links of one group are on their concave stretches.
type ranking struct {
	quota
	// links lists those that may be: first the required ones, which may not be
	// silent, and then the others by falling profit.
	links []int
	// The first profitable links are required or add to the profit.
	required, profitable int
	// totals[i] is the profit of the first i links.
	totals []float64
}

func (r *ranking) reset(q quota) {
	*r = ranking{quota: q, links: r.links[:0], totals: r.totals}
}

func (r *ranking) add(link int, required bool) {
	r.links = append(r.links, link)
	if required {
		r.links[len(r.links)-1], r.links[r.required] = r.links[r.required], link
		r.required++
	}
}

// sort orders the links by their profit, and notes the rank of each.
func (r *ranking) sort(profit []float64, rank []int) {
	slices.SortFunc(r.links[r.required:], func(a, b int) int {
		return cmp.Or(cmp.Compare(profit[b], profit[a]), a-b)
	})
	r.totals, r.profitable = append(r.totals[:0], 0), r.required
	for i, k := range r.links {
		rank[k], r.totals = i, append(r.totals, r.totals[i]+profit[k])
		if i >= r.required && profit[k] > 0 {
			r.profitable++
		}
	}
}

// pick returns the most profitable links within the quota, and their profit.
// The link with the rank skipped is the odd one: it does not count, although
// it may be in the list. The profit is −∞ when the quota cannot be kept.
func (r *ranking) pick(skipped int) (links []int, profit float64) {
	countUpTo := func(end int) int {
		if skipped < end {
			return end - 1
		}
		return end
	}
	fewest, most := max(r.fewest, countUpTo(r.required)), min(r.most, countUpTo(len(r.links)))
	if fewest > most {
		return nil, math.Inf(-1)
	}
	count := min(max(countUpTo(r.profitable), fewest), most)
	if skipped < count {
		return r.links[:count+1], r.totals[count+1] - r.totals[skipped+1] + r.totals[skipped]
	}
	return r.links[:count], r.totals[count]
}
