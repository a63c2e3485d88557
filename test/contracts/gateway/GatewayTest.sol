// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Connector} from "../../../contracts/gateway/Connector.sol";
import {Custody} from "../../../contracts/gateway/Custody.sol";
import {Delivery} from "../../../contracts/gateway/Deliveries.sol";
import {Gateway} from "../../../contracts/gateway/Gateway.sol";
import {GatewayProxy} from "../../../contracts/gateway/GatewayProxy.sol";
import {RevertOptions} from "../../../contracts/gateway/Messages.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {TestReceiver} from "../fixtures/TestReceiver.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {VM} from "../support/Vm.sol";

/// @notice A gateway with 1,000 of a token and of the protocol token. The test contract is its admin, and a user.
abstract contract GatewayTest {
    address internal constant TSS = address(0x755);
    address internal constant ALICE = address(0xA11CE);

    TestERC20 internal token = new TestERC20("USD", 6);
    TestERC20 internal zeta = new TestERC20("ZETA", 18);
    TestReceiver internal receiver = new TestReceiver();
    Gateway internal gateway;
    Custody internal custody;
    Connector internal connector;
    RevertOptions internal none;

    constructor() {
        bytes memory init = abi.encodeCall(Gateway.initialize, (TSS, address(zeta), address(this)));
        gateway = Gateway(address(new GatewayProxy(_deploy("Gateway", ""), init)));
        custody = Custody(_deploy("Custody", abi.encode(gateway, TSS, this)));
        connector = Connector(_deploy("Connector", abi.encode(gateway, zeta, TSS, this)));
        gateway.setCustody(address(custody));
        gateway.setConnector(address(connector));
        custody.whitelist(address(token));
        token.mint(address(custody), 1000);
        zeta.mint(address(connector), 1000);
        token.mint(address(this), 1e30);
        zeta.mint(address(this), 1e30);
        token.approve(address(gateway), type(uint256).max);
        zeta.approve(address(gateway), type(uint256).max);
        VM.deal(TSS, 1000);
    }

    function _deploy(string memory name, bytes memory args) internal returns (address) {
        return Artifacts.deploy(string.concat("contracts/gateway/", name, ".sol:", name), args);
    }

    function _expect(bytes4 selector) internal {
        VM.expectRevert(abi.encodePacked(selector));
    }

    function _expectNoRole(address account, bytes32 role) internal {
        VM.prank(account);
        VM.expectRevert(abi.encodeWithSignature("AccessControlUnauthorizedAccount(address,bytes32)", account, role));
    }

    function _message(address to, address asset, bytes memory data) internal pure returns (Delivery memory) {
        return Delivery("id", ALICE, to, data.length != 0, asset, 100, data, 200_000);
    }
}
