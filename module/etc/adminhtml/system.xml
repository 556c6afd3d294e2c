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
                <field id="type" type="select" translate="label comment" sortOrder="15"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Type</label>
                    <comment>A type that finds nothing shows related products. Bought together needs the learnt files. Recently viewed needs the unit on the product page, which records the views.</comment>
                    <source_model>Magemix\Recommendations\Model\Settings\TypeOptions</source_model>
                    <frontend_model>Magemix\Recommendations\Block\Adminhtml\TypeField</frontend_model>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="17"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Sources</label>
                    <comment>Tried in order until the list is full. Any of catalog, bought, bestsellers, new, viewed, endpoint, adobe and rule, with commas between. For example: bought, catalog</comment>
                    <depends>
                        <field id="type">custom</field>
                    </depends>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Title</label>
                    <comment>For related products and custom sources. The other types have their own.</comment>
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
                <field id="type" type="select" translate="label" sortOrder="15"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Type</label>
                    <source_model>Magemix\Recommendations\Model\Settings\PageTypeOptions</source_model>
                    <frontend_model>Magemix\Recommendations\Block\Adminhtml\TypeField</frontend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="17"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                    <depends>
                        <field id="enabled">1</field>
                        <field id="type">custom</field>
                    </depends>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the type's title.</comment>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="position" type="select" translate="label" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Position</label>
                    <options>
                        <option label="Above the details">above-details</option>
                        <option label="Above the related products">above-related</option>
                        <option label="Foot of the page">below-main-content</option>
                    </options>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="pinned" type="text" translate="label comment" sortOrder="40"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Pinned Products</label>
                    <comment>SKUs with commas between. They come first, if they can be bought. For a product with options, give its own SKU and not a variant's.</comment>
                    <backend_model>Magemix\Recommendations\Model\Settings\CheckedValue</backend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
            </group>
            <group id="category" translate="label" sortOrder="30" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Category Page</label>
                <field id="enabled" type="select" translate="label" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="type" type="select" translate="label" sortOrder="15"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Type</label>
                    <source_model>Magemix\Recommendations\Model\Settings\PageTypeOptions</source_model>
                    <frontend_model>Magemix\Recommendations\Block\Adminhtml\TypeField</frontend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="17"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                    <depends>
                        <field id="enabled">1</field>
                        <field id="type">custom</field>
                    </depends>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the type's title.</comment>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="position" type="select" translate="label" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Position</label>
                    <options>
                        <option label="Top of the page">above-main-content</option>
                        <option label="Foot of the page">below-main-content</option>
                    </options>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="pinned" type="text" translate="label comment" sortOrder="40"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Pinned Products</label>
                    <comment>SKUs with commas between. They come first, if they can be bought. For a product with options, give its own SKU and not a variant's.</comment>
                    <backend_model>Magemix\Recommendations\Model\Settings\CheckedValue</backend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
            </group>
            <group id="cart" translate="label" sortOrder="40" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Cart Page</label>
                <field id="enabled" type="select" translate="label" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="type" type="select" translate="label" sortOrder="15"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Type</label>
                    <source_model>Magemix\Recommendations\Model\Settings\PageTypeOptions</source_model>
                    <frontend_model>Magemix\Recommendations\Block\Adminhtml\TypeField</frontend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="17"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                    <depends>
                        <field id="enabled">1</field>
                        <field id="type">custom</field>
                    </depends>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the type's title.</comment>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="position" type="select" translate="label" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Position</label>
                    <options>
                        <option label="Top of the page">above-main-content</option>
                        <option label="Below the items">below-cart-items</option>
                        <option label="Foot of the page">below-main-content</option>
                    </options>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="pinned" type="text" translate="label comment" sortOrder="40"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Pinned Products</label>
                    <comment>SKUs with commas between. They come first, if they can be bought. For a product with options, give its own SKU and not a variant's.</comment>
                    <backend_model>Magemix\Recommendations\Model\Settings\CheckedValue</backend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
            </group>
            <group id="home" translate="label" sortOrder="50" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Home Page</label>
                <field id="enabled" type="select" translate="label" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Enabled</label>
                    <source_model>Magento\Config\Model\Config\Source\Yesno</source_model>
                </field>
                <field id="type" type="select" translate="label" sortOrder="15"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Type</label>
                    <source_model>Magemix\Recommendations\Model\Settings\PageTypeOptions</source_model>
                    <frontend_model>Magemix\Recommendations\Block\Adminhtml\TypeField</frontend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="sources" type="text" translate="label comment" sortOrder="17"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Sources</label>
                    <comment>Leave empty to use the general setting.</comment>
                    <depends>
                        <field id="enabled">1</field>
                        <field id="type">custom</field>
                    </depends>
                </field>
                <field id="title" type="text" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Title</label>
                    <comment>Leave empty to use the type's title.</comment>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="position" type="select" translate="label" sortOrder="30"
                       showInDefault="1" showInWebsite="1" showInStore="1" canRestore="1">
                    <label>Position</label>
                    <options>
                        <option label="Top of the page">above-main-content</option>
                        <option label="Foot of the page">below-main-content</option>
                    </options>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
                <field id="pinned" type="text" translate="label comment" sortOrder="40"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Pinned Products</label>
                    <comment>SKUs with commas between. They come first, if they can be bought. For a product with options, give its own SKU and not a variant's.</comment>
                    <backend_model>Magemix\Recommendations\Model\Settings\CheckedValue</backend_model>
                    <depends>
                        <field id="enabled">1</field>
                    </depends>
                </field>
            </group>
            <group id="exclude" translate="label" sortOrder="52" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Never Recommend</label>
                <field id="products" type="textarea" translate="label comment" sortOrder="10"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Products</label>
                    <comment>SKUs with commas or line breaks between. No page or widget shows them, even if they are pinned.</comment>
                    <backend_model>Magemix\Recommendations\Model\Settings\CheckedValue</backend_model>
                </field>
                <field id="categories" type="multiselect" translate="label comment" sortOrder="20"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Categories</label>
                    <comment>The products of their subcategories are left out too.</comment>
                    <source_model>Magemix\Recommendations\Model\Settings\CategoryOptions</source_model>
                    <can_be_empty>1</can_be_empty>
                </field>
            </group>
            <group id="bought" translate="label" sortOrder="55" showInDefault="1" showInWebsite="1" showInStore="1">
                <label>Bought Together Source</label>
                <field id="status" type="note" translate="label" sortOrder="5"
                       showInDefault="1" showInWebsite="1" showInStore="1">
                    <label>Learnt Files</label>
                    <frontend_model>Magemix\Recommendations\Block\Adminhtml\LearntStatus</frontend_model>
                </field>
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
                    <backend_model>Magemix\Recommendations\Model\Settings\CheckedValue</backend_model>
                </field>
            </group>
        </section>
    </system>
</config>
