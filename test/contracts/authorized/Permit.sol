// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {TestWallet} from "../fixtures/TestWallet.sol";
import {AuthorizedTest} from "../support/AuthorizedTest.sol";
import {Signing} from "../support/Signing.sol";
import {VM} from "../support/Vm.sol";

abstract contract PermitBehaviour is AuthorizedTest {
    bytes32 private constant PERMIT_TYPEHASH = 0x6e71edae12b1b97f4d1f60370fef10105fa2faae0126114a169c64845d6126c9;

    function testAPermitApprovesOnceUpToItsDeadline() public {
        _refuse(_permit(HOLDER_KEY, NOW - 1), _expired(NOW - 1));
        _refuse(_permit(STRANGER_KEY, NOW), _badSignature(holder));
        bytes memory permit = _permit(HOLDER_KEY, NOW);
        _submit(permit);
        VM.assertEq(token.allowance(holder, address(this)), 5);
        VM.assertEq(token.nonces(holder), 1);
        _refuse(permit, _badSignature(holder));
        _submit(_permit(HOLDER_KEY, NOW));
    }

    function testAContractWalletPermitsWithBytes() public {
        address wallet = address(new TestWallet(holder));
        bytes memory signature = _sign(HOLDER_KEY, abi.encode(PERMIT_TYPEHASH, wallet, this, 5, 0, NOW));
        VM.expectRevert(_badSignature(wallet));
        token.permit(wallet, address(this), 6, NOW, signature);
        token.permit(wallet, address(this), 5, NOW, signature);
        VM.assertEq(token.allowance(wallet, address(this)), 5);
    }

    function testTheDomainSeparatorFollowsTheChain() public {
        VM.assertEq(token.DOMAIN_SEPARATOR(), Signing.domain(address(token), domainName, domainVersion));
        VM.chainId(5);
        VM.assertEq(token.DOMAIN_SEPARATOR(), Signing.domain(address(token), domainName, domainVersion));
    }

    function _permit(uint256 key, uint256 deadline) private view returns (bytes memory) {
        bytes memory message = abi.encode(PERMIT_TYPEHASH, holder, this, 5, token.nonces(holder), deadline);
        return bytes.concat(bytes4(0xd505accf), abi.encode(holder, this, 5, deadline), _split(_sign(key, message)));
    }
}
