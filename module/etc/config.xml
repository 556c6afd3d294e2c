<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xsi:noNamespaceSchemaLocation="urn:magento:module:Magento_Store:etc/config.xsd">
    <default>
        <magemix_recommendations>
            <general>
                <enabled>1</enabled>
                <title>You may also like</title>
                <sources>catalog</sources>
                <limit>6</limit>
                <layout>carousel</layout>
                <timeout>8000</timeout>
                <show_listed>0</show_listed>
            </general>
            <product>
                <enabled>1</enabled>
                <position>below-main-content</position>
            </product>
            <category>
                <enabled>1</enabled>
                <position>below-main-content</position>
            </category>
            <cart>
                <enabled>1</enabled>
                <position>below-main-content</position>
            </cart>
            <home>
                <enabled>1</enabled>
                <position>below-main-content</position>
            </home>
        </magemix_recommendations>
    </default>
</config>
