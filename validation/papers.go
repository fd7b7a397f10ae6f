package validation

// Paper is one part of the ledger.
type Paper struct {
	Key             string // starts the ID of each claim, and the name of the paper's notebook
	Name, Title     string
	Figures, Tables int // how many the paper has
}

// Papers returns the parts in order. The first holds the checks of what all the papers share.
func Papers() []Paper {
	return []Paper{
		{"foundations", "Foundations", "What theory and simulation share, checked against physics and closed forms", 0, 0},
		{"psaraftis-1978", "Psaraftis (1978)", "Some new aspects of slamming probability theory", 4, 0},
		{"aberg-2008", "Åberg et al. (2008)", "Palm distributions of wave characteristics in encountering seas", 4, 0},
		{"hascoet-2020", "Hascoët et al. (2020)", "Stochastic prediction of wave impact kinematics and loads for ship appendages", 4, 0},
		{"hascoet-2021", "Hascoët et al. (2021)", "Effect of forward speed on the level-crossing distribution of kinematic variables in multidirectional ocean waves", 6, 3},
		{"hascoet-2022", "Hascoët (2022)", "Level-crossing distributions of kinematic variables in multidirectional second-order ocean waves", 8, 1},
	}
}
