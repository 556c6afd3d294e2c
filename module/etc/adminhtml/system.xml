<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xsi:noNamespaceSchemaLocation="urn:magento:module:Magento_Config:etc/system_file.xsd">
    <system>
        <section id="magemix_recommendations" translate="label" sortOrder="45"
                 showInDefault="1" showInWebsite="1" showInStore="1">
            <label>Recommendations</label>
            <tab>catalog</tab>
            <resource>Magemix_Recommendations::config</resource>
            <group id="general" translate="label" sortOrder="10" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>General</label>
                <field id="enabled" type="select" translate="label comment" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <comment>Also applies to widgets.</comment>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="title" type="text" translate="label" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Title</label>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Sources</label>
                    <comment>Tried in order until the list is full. Any of catalog, bought, endpoint, adobe and rule, with commas between. For example: bought, catalog</comment>
                </field>
                <field id="limit" type="text" translate="label comment" sortOrder="40"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Number of Products</label>
                    <comment>From 1 to 24.</comment>
                    <validate>required-entry validate-digits validate-digits-range digits-range-1-24</validate>
                </field>
                <field id="layout" type="select" translate="label" sortOrder="50"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Layout</label>
                    <options>
                        <option label="Carousel">carousel</option>
                        <option label="Grid">grid</option>
                    </options>
                </field>
                <field id="timeout" type="text" translate="label comment" sortOrder="60"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Time Limit</label>
                    <comment>In milliseconds, for all the sources together.</comment>
                    <validate>required-entry validate-digits validate-greater-than-zero</validate>
                </field>
                <field id="show_listed" type="select" translate="label comment" sortOrder="70"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Repeat Listed Products</label>
                    <comment>Whether to show products that the page already lists, such as its related products.</comment>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
            </group>
            <group id="product" translate="label" sortOrder="20" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Product Page</label>
                <field id="enabled" type="select" translate="label" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
            </group>
            <group id="category" translate="label" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Category Page</label>
                <field id="enabled" type="select" translate="label" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
            </group>
            <group id="cart" translate="label" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Cart Page</label>
                <field id="enabled" type="select" translate="label" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
            </group>
            <group id="home" translate="label" sortOrder="50" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Home Page</label>
                <field id="enabled" type="select" translate="label" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                </field>
            </group>
            <group id="bought" translate="label" sortOrder="55" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Bought Together Source</label>
                <field id="url" type="text" translate="label comment" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>URL</label>
                    <comment>The folder that magemix learn writes. Leave empty for magemix/bought in the media folder.</comment>
                </field>
            </group>
            <group id="endpoint" translate="label" sortOrder="60" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Endpoint Source</label>
                <field id="url" type="text" translate="label comment" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>URL</label>
                    <comment>Called from the shopper's browser, so it is public. Its origin is added to the content security policy.</comment>
                </field>
            </group>
            <group id="adobe" translate="label" sortOrder="70" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Adobe Source</label>
                <field id="environment_id" type="text" translate="label comment" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Environment ID</label>
                    <comment>The data space ID from the Commerce Services Connector.</comment>
                </field>
                <field id="unit_id" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Unit ID</label>
                    <comment>Leave empty to use Adobe's first unit for each type of page.</comment>
                </field>
                <field id="url" type="text" translate="label comment" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>URL</label>
                    <comment>Leave empty to use Adobe's own address.</comment>
                </field>
            </group>
            <group id="rule" translate="label" sortOrder="80" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Rule Source</label>
                <field id="criteria" type="textarea" translate="label comment" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Search Criteria</label>
                    <comment>A searchCriteria query string, as for the REST API.</comment>
                </field>
            </group>
        </section>
    </system>
</config>
