use bumpalo::Bump;

use crate::ast::*;
use crate::grammar::parse;

#[test]
fn each_clause_lands_in_its_field() {
    let arena = Bump::new();
    let text = "SELECT DISTINCT count(*) AS n FROM people p WHERE p.name <> 'O''Hara' -- a comment
                GROUP BY town ORDER BY n DESC NULLS LAST LIMIT 10;";
    let name = Expr::Column(&["p", "name"]);
    let expected = Select {
        is_distinct: true,
        columns: &[Aliased {
            item: Expr::Call("count", &[Expr::Everything]),
            alias: Some("n"),
        }],
        from: &[Aliased {
            item: Table::Named("people"),
            alias: Some("p"),
        }],
        filter: Some(Expr::Binary(
            &name,
            Operator::NotEqual,
            &Expr::Text("O'Hara"),
        )),
        groups: &[Expr::Column(&["town"])],
        order: &[SortKey {
            value: Expr::Column(&["n"]),
            is_descending: true,
            nulls: Some(Nulls::Last),
        }],
        limit: Some(10),
    };
    assert_eq!(parse(text, &arena), Ok(&expected));
}

#[test]
fn keywords_match_in_any_case_and_names_keep_theirs() {
    let arena = Bump::new();
    let select = parse("sElEcT * FrOm Selection", &arena).unwrap();
    assert_eq!(select.from[0].item, Table::Named("Selection"));
}

#[test]
fn soft_keywords_are_names_where_no_keyword_fits() {
    let arena = Bump::new();
    let select = parse("select First last order by nulls nulls first", &arena).unwrap();
    assert_eq!(select.columns[0].item, Expr::Column(&["First"]));
    assert_eq!(select.columns[0].alias, Some("last"));
    assert_eq!(select.order[0].value, Expr::Column(&["nulls"]));
    assert_eq!(select.order[0].nulls, Some(Nulls::First));
}

#[test]
fn operators_bind_as_in_sql() {
    let arena = Bump::new();
    let bare = "select a or not b = -c * d + e is not null and f";
    let grouped = "select a or ((not ((b = (((-c) * d) + e)) is not null)) and f)";
    assert_eq!(
        parse(bare, &arena).unwrap(),
        parse(grouped, &arena).unwrap()
    );
}

#[test]
fn errors_blame_the_right_text() {
    let arena = Bump::new();
    for (text, blamed) in [
        ("select from t", "from"),
        ("select a < b <= c", "<="),
        ("select a order by a nulls middle", "middle"),
        ("select a from (select b) limit 1.5", "limit 1.5"),
    ] {
        assert_eq!(&text[parse(text, &arena).unwrap_err().span()], blamed);
    }
}
