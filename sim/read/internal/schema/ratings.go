package schema

import (
	"slices"
	"strings"
)

const (
	items      = "itemid movie movieid film filmid product productid book bookid iid"
	looseItems = "isbn asin sku article articleid song songid track trackid artistid animeid gameid businessid " +
		"video videoid doc docid document contentid"
	groups      = "groupid groupname itemgroup genre genres category categories"
	looseGroups = "class categoryid categoryname provider providerid"
	titles      = "movietitle itemtitle booktitle itemname moviename productname"
	years       = "releaseyear movieyear yearofpublication"
)

// lastResorts are, by role, the names that count only if no other fits. A
// weight or a count beside a score is not the rating.
var lastResorts = map[string]string{
	"item":   "parentasin",
	"rating": "weight watchratio count plays playcount listencount hours playtime playtimeforever feedback",
	"year":   "originalpublicationyear publicationyear",
}

// The positions of the roles in Ratings. Catalogue has the same, with no
// column for the first three.
const (
	User = iota
	Rating
	Time
	Item
	Genre
	Title
	Year
)

// Ratings is the schema of a table of ratings.
func Ratings() Schema {
	return Schema{
		User:   {"user", true, "userid uid customer customerid", "username reviewer reviewerid member memberid person rater visitorid"},
		Rating: {"rating", true, "ratings stars bookrating userrating", "score value overall grade rate"},
		Time:   {"time", false, "timestamp ts datetime unixreviewtime ratedat", "date createdat"},
		Item:   {"item", true, items, looseItems},
		Genre:  {"group", false, groups, looseGroups},
		Title:  {"title", false, titles, ""},
		Year:   {"year", false, years, ""},
	}
}

// Catalogue is the schema of a file that describes the items.
func Catalogue() Schema {
	return Schema{
		Item:  {"item", true, items, looseItems + " id"},
		Genre: {"group", false, groups, looseGroups},
		Title: {"title", false, titles, "name"},
		Year:  {"year", false, years, "releasedate"},
	}
}

// LastResortYear reports whether a header names the year only if no other does.
func LastResortYear(header string) bool {
	return slices.Contains(strings.Fields(lastResorts["year"]), fold(header))
}
