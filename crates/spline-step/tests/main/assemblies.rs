use crate::{boxes, fixture, parse, warnings, with};

/// A part in metres, whose line runs two inches along y, and a place for it ten inches up.
const PART: &str = "#100=PRODUCT('7','rod','',(#7));#101=PRODUCT_DEFINITION_FORMATION('','',#100);
    #102=PRODUCT_DEFINITION('','',#101,#6);#103=PRODUCT_DEFINITION_SHAPE('','',#102);
    #104=SHAPE_DEFINITION_REPRESENTATION(#103,#105);#105=SHAPE_REPRESENTATION('',(#107,#110),#106);
    #106=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#23))REPRESENTATION_CONTEXT('',''));
    #107=POLYLINE('',(#49,#108));#108=CARTESIAN_POINT('',(0.,0.0508,0.));#110=AXIS2_PLACEMENT_3D('',#108,$,$);
    #111=AXIS2_PLACEMENT_3D('',#112,$,$);#112=CARTESIAN_POINT('',(0.,0.,10.));
    #113=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#3,#102,$);#114=PRODUCT_DEFINITION_SHAPE('','',#113);";

#[track_caller]
fn assert_placed(instances: &str) {
    let reading =
        parse(&with("", &format!("{PART}{instances}")).replace("(#11),#20", "(#11,#111),#20")).unwrap();
    assert_eq!(boxes(&reading.document), [[[0.0, -2.0, 10.0], [0.0, 0.0, 10.0]]]);
    assert_eq!((&*reading.document.shapes[0].groups[0].name, warnings(&reading).len()), ("rod", 0));
}

#[test]
fn a_part_is_placed_whichever_way_round_the_relation_is() {
    for (representations, placements) in
        [("#105,#10", "#110,#111"), ("#10,#105", "#111,#110"), ("#105,#10", "#111,#110")]
    {
        let relation = format!(
            "#120=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#121,#114);#122=ITEM_DEFINED_TRANSFORMATION('','',{placements});
            #121=(REPRESENTATION_RELATIONSHIP('','',{representations})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#122)
            SHAPE_REPRESENTATION_RELATIONSHIP());"
        );
        assert_placed(&relation);
    }
}

#[test]
fn a_part_that_a_mapped_item_places_is_drawn_only_there() {
    let map = "#120=MAPPED_ITEM('',#121,#111);#121=REPRESENTATION_MAP(#110,#105);";
    let text = with("#120", &format!("{PART}{map}"));
    assert_eq!(boxes(&parse(&text).unwrap().document), [[[0.0, -2.0, 10.0], [0.0, 0.0, 10.0]]]);
}

#[test]
fn parts_that_contain_each_other_are_refused() {
    let text = with("", &format!("{PART}#120=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#102,#3,$);"));
    assert!(parse(&text).unwrap_err().message().ends_with("contains itself"));
}

#[test]
fn each_solid_of_an_assembly_from_opencascade_is_one_shape() {
    let reading = parse(&fixture("two-pins.step")).unwrap();
    assert_eq!(boxes(&reading.document), [0.0, 30.0].map(|x| [[x - 5.0, 5.0, 0.0], [x + 5.0, 15.0, 20.0]]));
    assert_eq!(reading.document.contours().filter(|contour| contour.is_closed()).count(), 4);
    assert_eq!(warnings(&reading), ["faces were left out; only their edges are read (6)"]);
}
