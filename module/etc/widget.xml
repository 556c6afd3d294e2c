<?xml version="1.0"?>
<widgets xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xsi:noNamespaceSchemaLocation="urn:magento:module:Magento_Widget:etc/widget.xsd">
    <widget id="magemix_recommendations" class="Magemix\Recommendations\Block\Unit">
        <label translate="true">Recommendations</label>
        <description translate="true">Recommended products. Empty fields follow the configuration.</description>
        <parameters>
            <!-- The value of custom sources is empty, so that a widget with no saved type opens with its sources. -->
            <parameter name="unit_type" xsi:type="select" visible="true" sort_order="5">
                <label translate="true">Type</label>
                <options>
                    <option name="bought" value="bought">
                        <label translate="true">Bought together</label>
                    </option>
                    <option name="related" value="related" selected="true">
                        <label translate="true">Related products</label>
                    </option>
                    <option name="bestsellers" value="bestsellers">
                        <label translate="true">Best sellers</label>
                    </option>
                    <option name="new" value="new">
                        <label translate="true">New products</label>
                    </option>
                    <option name="viewed" value="viewed">
                        <label translate="true">Recently viewed</label>
                    </option>
                    <option name="custom" value="">
                        <label translate="true">Custom sources</label>
                    </option>
                </options>
            </parameter>
            <parameter name="title" xsi:type="text" visible="true" sort_order="10">
                <label translate="true">Title</label>
            </parameter>
            <parameter name="sources" xsi:type="text" visible="true" sort_order="20">
                <label translate="true">Sources</label>
                <description translate="true">Tried in order until the list is full. Any of catalog, bought, bestsellers, new, viewed, endpoint, adobe and rule, with commas between. For example: bought, catalog</description>
                <depends>
                    <parameter name="unit_type" value=""/>
                </depends>
            </parameter>
            <parameter name="pinned" xsi:type="text" visible="true" sort_order="25">
                <label translate="true">Pinned Products</label>
                <description translate="true">SKUs with commas between. They come first, if they can be bought. For a product with options, give its own SKU and not a variant's.</description>
            </parameter>
            <parameter name="limit" xsi:type="text" visible="true" sort_order="30">
                <label translate="true">Number of Products</label>
                <description translate="true">From 1 to 24.</description>
            </parameter>
            <parameter name="layout" xsi:type="select" visible="true" sort_order="40">
                <label translate="true">Layout</label>
                <options>
                    <option name="default" value="" selected="true">
                        <label translate="true">As configured</label>
                    </option>
                    <option name="carousel" value="carousel">
                        <label translate="true">Carousel</label>
                    </option>
                    <option name="grid" value="grid">
                        <label translate="true">Grid</label>
                    </option>
                </options>
            </parameter>
            <parameter name="rule" xsi:type="text" visible="true" sort_order="50">
                <label translate="true">Search Criteria</label>
                <description translate="true">A searchCriteria query string, as for the REST API.</description>
                <depends>
                    <parameter name="unit_type" value=""/>
                </depends>
            </parameter>
            <parameter name="adobe_unit_id" xsi:type="text" visible="true" sort_order="60">
                <label translate="true">Adobe Unit ID</label>
                <depends>
                    <parameter name="unit_type" value=""/>
                </depends>
            </parameter>
            <parameter name="unit_id" xsi:type="text" visible="true" sort_order="70">
                <label translate="true">Analytics ID</label>
            </parameter>
            <!-- Without one, the admin goes on asking for a container after it has been chosen. -->
            <parameter name="template" xsi:type="select" visible="true" sort_order="80">
                <label translate="true">Template</label>
                <options>
                    <option name="default" value="Magemix_Recommendations::recommendations.phtml" selected="true">
                        <label translate="true">Recommendations</label>
                    </option>
                </options>
            </parameter>
        </parameters>
    </widget>
</widgets>
