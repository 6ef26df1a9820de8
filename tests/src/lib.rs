//! What is known of the optima, for the tests of the whole product.

use checker::theorem::{ExactTheorem, Theorem};

/// The distances, contacts and free circles are from E. Specht's Packomania tables.
pub struct Known {
    pub n: usize,
    /// Cut off after 15 places.
    pub distance: &'static str,
    pub classes: usize,
    /// In each class, with those at walls.
    pub contacts: usize,
    /// In each class.
    pub free: usize,
}

pub const KNOWN: &[Known] = &[
    Known { n: 2, distance: "1.414213562373095", classes: 1, contacts: 5, free: 0 },
    Known { n: 3, distance: "1.035276180410083", classes: 1, contacts: 7, free: 0 },
    Known { n: 4, distance: "1.000000000000000", classes: 1, contacts: 12, free: 0 },
    Known { n: 5, distance: "0.707106781186547", classes: 1, contacts: 12, free: 0 },
    Known { n: 6, distance: "0.600925212577331", classes: 1, contacts: 13, free: 0 },
    Known { n: 7, distance: "0.535898384862245", classes: 1, contacts: 14, free: 1 },
    Known { n: 8, distance: "0.517638090205041", classes: 1, contacts: 20, free: 0 },
    Known { n: 9, distance: "0.500000000000000", classes: 1, contacts: 24, free: 0 },
    Known { n: 10, distance: "0.421279543983903", classes: 1, contacts: 21, free: 0 },
    Known { n: 11, distance: "0.398207310236844", classes: 1, contacts: 20, free: 2 },
    Known { n: 12, distance: "0.388730126323020", classes: 1, contacts: 25, free: 0 },
    Known { n: 13, distance: "0.366096007696425", classes: 1, contacts: 25, free: 1 },
    Known { n: 14, distance: "0.348915260374018", classes: 1, contacts: 32, free: 1 },
    Known { n: 15, distance: "0.341081377402108", classes: 1, contacts: 36, free: 0 },
    Known { n: 16, distance: "0.333333333333333", classes: 1, contacts: 40, free: 0 },
    Known { n: 17, distance: "0.306153985300332", classes: 2, contacts: 34, free: 1 },
    Known { n: 18, distance: "0.300462606288665", classes: 1, contacts: 38, free: 0 },
    Known { n: 19, distance: "0.289541991994981", classes: 1, contacts: 37, free: 2 },
    Known { n: 20, distance: "0.286611652351681", classes: 1, contacts: 44, free: 0 },
    Known { n: 21, distance: "0.271812255359307", classes: 1, contacts: 39, free: 2 },
    Known { n: 22, distance: "0.267958401550716", classes: 1, contacts: 43, free: 1 },
    Known { n: 23, distance: "0.258819045102520", classes: 1, contacts: 56, free: 0 },
    Known { n: 24, distance: "0.254333095030249", classes: 3, contacts: 56, free: 0 },
    Known { n: 25, distance: "0.250000000000000", classes: 1, contacts: 60, free: 0 },
    Known { n: 26, distance: "0.238734757241216", classes: 1, contacts: 56, free: 2 },
    Known { n: 27, distance: "0.235849528301415", classes: 1, contacts: 55, free: 0 },
    Known { n: 28, distance: "0.230535493642667", classes: 1, contacts: 57, free: 1 },
    Known { n: 29, distance: "0.226882900744209", classes: 1, contacts: 65, free: 1 },
    Known { n: 30, distance: "0.224502964531088", classes: 1, contacts: 65, free: 0 },
    Known { n: 31, distance: "0.217547291619124", classes: 1, contacts: 55, free: 4 },
    Known { n: 32, distance: "0.213174562589876", classes: 1, contacts: 63, free: 3 },
    Known { n: 33, distance: "0.211328384143263", classes: 1, contacts: 65, free: 1 },
    Known { n: 34, distance: "0.205604646759568", classes: 4, contacts: 80, free: 0 },
    Known { n: 35, distance: "0.202763600863227", classes: 3, contacts: 80, free: 0 },
    Known { n: 36, distance: "0.200000000000000", classes: 1, contacts: 84, free: 0 },
    Known { n: 37, distance: "0.196429184629568", classes: 1, contacts: 77, free: 0 },
    Known { n: 38, distance: "0.195342304126905", classes: 1, contacts: 77, free: 0 },
    Known { n: 39, distance: "0.194365063161510", classes: 1, contacts: 80, free: 0 },
];

impl Known {
    pub fn of(n: usize) -> &'static Self {
        KNOWN.iter().find(|known| known.n == n).expect("the table has this n")
    }

    /// Panics unless the theorem agrees, and has 30 digits.
    pub fn confirm(&self, theorem: &Theorem) {
        let n = self.n;
        assert_eq!(theorem.n, n);
        assert!(theorem.distance.digits() >= Some(30), "n = {n}");
        // U, since L lies just below an optimum such as 0.25.
        assert_eq!(&theorem.distance.decimals(30).hi[..self.distance.len()], self.distance, "n = {n}");
        assert_eq!(theorem.classes.len(), self.classes, "n = {n}");
        let exact = theorem.exact.as_ref().expect("it has the exact rule");
        self.confirm_structure(exact);
        for (class, packing) in theorem.classes.iter().zip(&exact.packings) {
            assert!(packing.rigid.iter().all(|&point| class[point].digits() >= 20), "n = {n}");
            assert!(packing.free.iter().all(|&point| !class[point].is_pinned()), "n = {n}");
        }
    }

    /// Panics unless the number of optima, the contacts and the free circles agree.
    pub fn confirm_structure(&self, exact: &ExactTheorem) {
        assert_eq!(exact.packings.len(), self.classes, "n = {}", self.n);
        for packing in &exact.packings {
            assert_eq!([packing.contacts.len(), packing.free.len()], [self.contacts, self.free], "n = {}", self.n);
        }
    }
}
